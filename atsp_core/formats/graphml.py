"""GraphML, read as a stream so that a file with too many nodes is refused early."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, iterparse

from atsp_core.errors import InputError, quoted
from atsp_core.formats.limits import check_nesting
from atsp_core.formats.reading import Reading
from atsp_core.formats.tabular.edges import Graph
from atsp_core.instance import Instance


def read_graphml(text: str, reading: Reading) -> Instance:
    reading.format = "GraphML"
    reading.limits.check_containers(text.count("<") // 2)
    graph, keys = Graph(reading), _Keys()
    direction = None
    graphs = 0
    for opening, tag, element in _elements(text):
        if tag == "graph" and opening:
            direction, graphs = element.get("edgedefault"), graphs + 1
            if graphs > 1:
                raise InputError("The GraphML holds several or nested graphs. It must hold one.")
            if direction not in (None, "directed", "undirected"):
                raise InputError(f"edgedefault is {quoted(direction)}, not directed or undirected.")
        elif tag == "hyperedge":
            raise InputError("The GraphML has a hyperedge, which is no arc.")
        elif not opening and tag in ("key", "node", "edge"):
            if tag == "key":
                keys.declare(element)
            elif tag == "node":
                graph.add_node(element.get("id", ""), keys.attributes(element, "node"))
            else:
                own = element.get("directed", "false" if direction == "undirected" else "true")
                ends = element.get("source", ""), element.get("target", "")
                undirected = own.lower() in ("false", "0")
                graph.edges.append((*ends, keys.attributes(element, "edge"), undirected))
            element.clear()
    return graph.instance(declared=direction is not None)


class _Keys:
    """The declared attributes: their names by id, and their defaults for nodes and for edges."""

    def __init__(self) -> None:
        self.names: dict[str | None, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}

    def declare(self, key: Element) -> None:
        name = self.names[key.get("id")] = key.get("attr.name") or key.get("id", "")
        for default in (child for child in key if _tag(child) == "default"):
            for owner, defaults in self.defaults.items():
                if key.get("for", "all") in (owner, "all") and len(defaults) < 200:
                    defaults[name] = (default.text or "").strip()

    def attributes(self, element: Element, owner: str) -> dict[str, str]:
        found = dict(self.defaults[owner])
        for data in element:
            if _tag(data) == "data" and not len(data):
                key = data.get("key", "")
                found[self.names.get(key, key)] = (data.text or "").strip()
        return found


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _elements(text: str) -> Iterator[tuple[bool, str, Element]]:
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.lstrip()), ("start", "end")):
            tag = _tag(element)
            if not depth and tag != "graphml":
                raise InputError(
                    f"The file is XML or HTML, but not GraphML: it begins {quoted(tag)}."
                )
            depth += 1 if event == "start" else -1
            check_nesting(depth)
            yield event == "start", tag, element
    except ParseError as error:
        raise InputError(f"The XML is truncated or not valid: {error}.") from error
    except DefusedXmlException as error:
        raise InputError("The XML declares entities, which are not read.") from error
