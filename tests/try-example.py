#!/usr/bin/python3
"""usage: try-example.py COMMAND...
Serves a picture on loopback, gives its URL to an avatar example, and waits for both its lines."""
import os
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

PICTURE = b"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'><circle r='1'/></svg>"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response_only(200)
        self.end_headers()
        self.wfile.write(PICTURE)


server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
missing = {"Showing image/svg+xml", "Thumbnail of 32 px"}

with tempfile.TemporaryDirectory() as cache:
    example = subprocess.Popen(
        [*sys.argv[1:], f"http://127.0.0.1:{server.server_port}/a"], stdout=subprocess.PIPE,
        text=True, env={**os.environ, "XDG_CACHE_HOME": cache, "GIO_USE_PROXY_RESOLVER": "dummy"})
    patience = threading.Timer(50, example.kill)
    patience.start()
    while missing and (line := example.stdout.readline()):
        missing.discard(line.strip())
    patience.cancel()
    example.kill()
    example.wait()

sys.exit(f"{sys.argv[1:]} never printed {missing}" if missing else 0)
