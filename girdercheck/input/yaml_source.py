"""YAML to plain data that remembers its lines. Scalars stay text, so only the schema decides what they mean."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

from girdercheck.input.text import refusal
from girdermodel.errors import Fault, KeyPath

MOST_NESTING = 20
MOST_ALIASES = 100
MOST_VALUES = 20_000
_NULLS = ("", "~", "null", "Null", "NULL")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Source:
    """The plain `data` of a file, with the line of each key and the `faults` that are known already."""

    file: str
    data: Any = None
    lines: dict[KeyPath, int] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)

    def located(self, fault: Fault) -> Fault:
        """Return the fault with this file, and the line of its key or of the nearest key around it."""
        known = (fault.path[:depth] for depth in range(len(fault.path), -1, -1))
        line = next((self.lines[path] for path in known if path in self.lines), 1 if self.file else None)
        return replace(fault, file=self.file, line=fault.line or line)


def _check_limits(text: str, file: str) -> None:
    """Refuse YAML that is too deep or too large. It reads the event stream, so that nothing of the kind is built."""
    depth = aliases = 0
    for count, event in enumerate(yaml.parse(text, _Loader)):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        aliases += isinstance(event, yaml.AliasEvent)
        for number, most, what in (
            (depth, MOST_NESTING, "levels of nesting"),
            (aliases, MOST_ALIASES, "aliases"),
            (count, 2 * MOST_VALUES, "keys and values"),
        ):
            if number > most:
                raise refusal(
                    file, f"has more than {most} {what}", event.start_mark.line + 1 if event.start_mark else 1
                )


def _split_by_decimal_comma(before: yaml.Node, key: yaml.Node, value: yaml.Node) -> bool:
    """Whether `key` is the rest of the number `before` it. In `{length: 12,5 m}`, YAML sees a key `5 m`."""
    return (
        all(isinstance(node, yaml.ScalarNode) for node in (before, key, value))
        and bool(re.search(r"\d$", before.value) and re.match(r"\d", key.value))
        and value.value == ""
        and key.start_mark.index == before.end_mark.index + 1
    )


class _Walker:
    """Turns YAML nodes into plain data, and notes their lines and faults in the source."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.count = 0

    def fault(self, path: KeyPath, node: yaml.Node, message: str) -> None:
        """Note a fault at a node's line."""
        self.source.faults.append(Fault(path, message, self.source.file, node.start_mark.line + 1))

    def plain(self, node: yaml.Node, path: KeyPath) -> Any:
        """Return a node as text, None, a list or a dict."""
        self.count += 1
        if self.count > MOST_VALUES or len(path) > MOST_NESTING:
            message = f"expands to more than {MOST_VALUES} values or {MOST_NESTING} levels: use fewer aliases"
            raise refusal(self.source.file, message, node.start_mark.line + 1)
        self.source.lines.setdefault(path, node.start_mark.line + 1)
        if not node.tag.startswith("tag:yaml.org,2002:") or "python" in node.tag:
            self.fault(path, node, "YAML tags are not read: remove the '!', or put the text in quotes")
        if isinstance(node, yaml.ScalarNode):
            return None if not node.style and node.value in _NULLS else node.value
        if isinstance(node, yaml.SequenceNode):
            return [self.plain(item, (*path, index)) for index, item in enumerate(node.value)]
        return self.mapping(node, path)

    def merged(self, node: yaml.Node, path: KeyPath) -> dict[str, Any]:
        """Return what `<<: *a` or `<<: [*a, *b]` brings in. Of several blocks, the first to have a key gives it."""
        blocks = node.value if isinstance(node, yaml.SequenceNode) else [node]
        merged: dict[str, Any] = {}
        for index, block in enumerate(blocks):
            if not isinstance(block, yaml.MappingNode):
                self.fault((*path, "<<"), block, "merges blocks only: write '<<: *name' or '<<: [*a, *b]'")
                continue
            values = self.plain(block, (*path, "<<", index))
            for name in values:
                self.source.lines.setdefault((*path, name), self.source.lines[(*path, "<<", index, name)])
            merged = values | merged
        return merged

    def mapping(self, node: yaml.Node, path: KeyPath) -> dict[str, Any]:
        """Return a block as a dict. Its own keys override those that it merges in."""
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        before = node
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                self.fault(path, key, "a key must be a plain word")
            elif own and _split_by_decimal_comma(before, key, value) and isinstance(own[[*own][-1]], str):
                own[[*own][-1]] += f",{key.value}"
                value = key
            elif key.value == "<<":
                merged |= self.merged(value, path)
            elif (name := key.value.strip()) in own:
                first = self.source.lines[(*path, name)]
                self.fault((*path, name), key, f"is repeated (first on line {first}): keep one")
            else:
                self.source.lines[(*path, name)] = key.start_mark.line + 1
                own[name] = self.plain(value, (*path, name))
            before = value
        return merged | own


def parse_yaml(text: str, file: str) -> Source:
    """Parse the text of `file`. Raises InputError if it is not valid YAML, or is too large."""
    source = Source(file)
    # Word processors and web pages indent with no-break spaces.
    text = re.sub(r"(?m)^[ \xa0]+|(?<=[:-])\xa0", lambda spaces: " " * len(spaces[0]), text)
    try:
        _check_limits(text, file)
        root = yaml.compose(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        written = (text.split("\n")[line : line + 1] or [""])[0]
        mend = (
            "indent with spaces, not tabs" if "\t" in written else "check indentation, brackets, and quotes around ': '"
        )
        raise refusal(file, f"is not valid YAML ({error.problem}): {mend}", line + 1) from None
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        raise refusal(file, "holds a control character: remove it", line) from None
    source.data = _Walker(source).plain(root, ()) if root else None
    return source
