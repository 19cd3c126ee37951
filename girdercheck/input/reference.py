"""The JSON Schema of a case file, and the reference of keys that is made from it."""

from collections.abc import Iterator
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from girdercheck.case.descriptions import descriptions_of
from girdercheck.input.key_limits import limits_in_words
from girdercheck.input.schema import case_schema
from girdercheck.rules.registry import RULE_SETS
from girdermodel.description.crane import Crane
from girdermodel.description.fields import DEFAULT_IN

_KINDS = {"string": "text", "integer": "whole number", "boolean": "true, false"}


class _WithDescriptions(GenerateJsonSchema):
    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        described, block = super().model_schema(schema), schema["cls"]
        for name, text in descriptions_of(block).items():
            if field := block.model_fields.get(name):
                described["properties"][field.alias or name]["description"] = text
        for name, node in described["properties"].items():
            shown_in = [option.pop(DEFAULT_IN) for option in (node, *node.get("anyOf", ())) if DEFAULT_IN in option]
            unit, size = shown_in[0] if shown_in else ("", 1)
            if unit and isinstance(node.get("default"), float):
                node["default"] = f"{node['default'] / size:g} {unit}"
            if limits := limits_in_words(block.model_fields[name], unit, size):
                node["x-limits"] = limits
        return described


def json_schema() -> dict[str, Any]:
    """Return the JSON Schema of a case file, with each key's description and limits."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **case_schema().model_json_schema(schema_generator=_WithDescriptions),
        "title": "girdercheck case",
    }


def _name(node: dict[str, Any]) -> str:
    return str(node["$ref"].rpartition("/")[2])


def _kinds(node: dict[str, Any]) -> Iterator[str]:
    if "$ref" in node:
        yield f"[{_name(node)}](#{_name(node).lower()})"
    elif options := node.get("anyOf") or node.get("oneOf"):
        yield from (kind for option in options for kind in _kinds(option))
    elif "x-unit" in node:
        yield node["x-unit"] or "number"
    elif "enum" in node or "const" in node:
        yield ", ".join(f"`{value}`" for value in node.get("enum") or [node["const"]])
    elif "prefixItems" in node:
        yield "\\[" + ", ".join(next(_kinds(item)) for item in node["prefixItems"]) + "\\]"
    elif node.get("type") == "array":
        yield "list of " + " or ".join(_kinds(node["items"]))
    elif node.get("type") == "object":
        values = next(iter(node.get("patternProperties", {}).values()), None) or node["additionalProperties"]
        yield "names with " + " or ".join(_kinds(values))
    elif node.get("type") != "null":
        yield _KINDS.get(node.get("type", ""), "value")


def _default(node: dict[str, Any], required: bool) -> str:
    value = node.get("default")
    if required or value in (None, "", [], {}) or isinstance(value, dict):
        return "required" if required else ""
    shown = (
        str(value).lower()
        if isinstance(value, bool)
        else f"{value:g}"
        if isinstance(value, float)
        else str(value).replace("'", "")
    )
    return f"`{shown}`" + (", assumed" if "x-assumed" in node else "")


def _blocks(node: Any, definitions: dict[str, Any], seen: dict[str, Any]) -> None:
    """Collect the blocks in the order that a case file meets them."""
    if isinstance(node, dict) and "$ref" in node and _name(node) not in seen:
        seen[_name(node)] = definitions[_name(node)]
        _blocks(seen[_name(node)], definitions, seen)
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        _blocks(child, definitions, seen)


def _with_the_crane_once(blocks: dict[str, Any]) -> dict[str, Any]:
    """The schema repeats the crane's physical keys beside each rule set's factors. The reference lists them once."""
    crane = Crane.model_json_schema(schema_generator=_WithDescriptions)
    factors = {rules.crane_factors.__name__: rules.crane_factors.model_fields for rules in RULE_SETS.values()}
    shown: dict[str, Any] = {}
    for name, block in blocks.items():
        if name in factors:
            shown.setdefault("Crane", crane)
            block = block | {"properties": {k: node for k, node in block["properties"].items() if k in factors[name]}}
        shown[name] = block
    return shown


def key_reference() -> str:
    """Write the reference of keys as Markdown, with one table for each block."""
    schema = json_schema()
    blocks = {"Case": schema}
    _blocks(schema["properties"], schema["$defs"], blocks)
    blocks = _with_the_crane_once(blocks)
    lines = []
    for name, block in blocks.items():
        lines += [f"### {name}", "", *([" ".join(block["description"].split()), ""] if "description" in block else [])]
        lines += ["| Key | Value | Limits | Default | Meaning |", "|---|---|---|---|---|"]
        for key, node in block["properties"].items():
            kinds = " or ".join(dict.fromkeys(_kinds(node)))
            default = _default(node, key in block.get("required", ()))
            lines.append(
                f"| `{key}` | {kinds} | {node.get('x-limits', '')} | {default} | {node.get('description', '')} |"
            )
        lines.append("")
    return "\n".join(lines)
