project('avatar', 'c', 'vala')

imgcache = dependency('imgcache-1')
executable('avatar', 'avatar.c', dependencies: imgcache)

bindings = dependency('imgcache-1-vapi', required: false)
executable('avatar-vala', 'avatar.vala', dependencies: [imgcache, bindings])
