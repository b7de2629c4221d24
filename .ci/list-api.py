#!/usr/bin/python3
"""Prints one line for each thing that a GIR file promises, and fails if one cannot be bound."""
import sys
from typing import Iterator
from xml.etree.ElementTree import Element, parse

CALLABLES = {"constructor", "function", "method", "virtual-method", "signal", "callback"}
FACTS = ["transfer-ownership", "direction", "nullable", "optional", "scope"]


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def describe_value(value: Element) -> str:
    types = [part.get("name", "array") for part in value.iter()
             if tag_of(part) in ("type", "array")]
    return " ".join(types + [f"{fact}={value.get(fact)}" for fact in FACTS if value.get(fact)])


def describe_callable(element: Element) -> str:
    parameters = ", ".join(map(describe_value, element.findall("{*}parameters/{*}parameter")))
    result = "".join(map(describe_value, element.findall("{*}return-value")))
    return f"({parameters}) -> {result}" + (" throws" if element.get("throws") else "")


def describe_slots(record: Element, name: str) -> Iterator[str]:
    """A new virtual function may take a slot from the padding, and nothing else may move."""
    slot = 0
    for field in record.findall("{*}field"):
        array = field.find("{*}array")
        if array is None:
            yield f"slot {name}.{field.get('name')} {slot}"
        slot += 1 if array is None else int(array.attrib["fixed-size"])
    if slot > 1:
        yield f"slots {name} {slot}"


def describe(element: Element, owner: str) -> Iterator[str]:
    kind, name = tag_of(element), f"{owner}{element.get('name')}"
    if element.get("introspectable") == "0" and kind != "function-macro":
        sys.exit(f"{name} is not introspectable")
    if kind in CALLABLES:
        yield f"{kind} {name} {describe_callable(element)}"
    elif kind == "property":
        yield f"property {name} {describe_value(element)}"
        if element.get("writable"):
            yield f"property {name} can be given at construction"
        if element.get("writable") and not element.get("construct-only"):
            yield f"property {name} can be set"
    elif kind == "member":
        yield f"member {name} {element.get('value')}"
    elif kind == "implements":
        yield f"implements {name}"
    elif kind == "record":
        yield from describe_slots(element, name)
    elif kind in ("class", "enumeration", "bitfield"):
        yield f"{kind} {name} {element.get('parent', '')}".strip()
        for child in element:
            yield from describe(child, f"{name}.")


items = parse(sys.argv[1]).findall("{*}namespace/*")
print("\n".join(sorted(line for item in items for line in describe(item, ""))))
