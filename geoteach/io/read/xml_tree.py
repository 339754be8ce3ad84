"""A small XML tree that remembers line numbers and never expands an entity."""

import math
import re
from dataclasses import dataclass, field
from xml.parsers import expat

from geoteach.errors import InputError, listing
from geoteach.io.files import decode, marked_encoding

_ENTITY = re.compile(
    r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|(<!ENTITY|&(?!amp;|lt;|gt;|quot;|apos;|#)\w+;)", re.S
)


@dataclass(slots=True)
class Element:
    """An element, with its attributes trimmed and any namespace prefix dropped."""

    tag: str
    attributes: dict[str, str]
    place: str
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def error(self, text: str) -> InputError:
        """Return an error that names this element's file and line."""
        return InputError(f"{self.place}: <{self.tag}> {text}")

    def required(self, key: str) -> str:
        """Return an attribute that must be there."""
        if not (text := self.attributes.get(key)):
            raise self.error(f"has no {key}. Give it.")
        return text

    def number(self, key: str, default: float | None = None) -> float:
        """Return a numeric attribute, which is required unless it has a default."""
        if default is not None and key not in self.attributes:
            return default
        return self.parse(key, self.required(key))

    def parse(self, what: str, text: str) -> float:
        """Return a finite number from some text of this element."""
        try:
            if math.isfinite(value := float(text.replace("−", "-"))) and "_" not in text:
                return value
        except ValueError:
            pass
        raise self.error(f"has {what} {text!r}, which is no number. Write it with a decimal point.")

    def choice(self, key: str, *choices: str) -> str:
        """Return an attribute that must be one of `choices`, the first by default."""
        if (value := self.attributes.get(key, choices[0])) not in choices:
            raise self.error(f"has {key}={value!r}. Use one of {listing(dict.fromkeys(choices))}.")
        return value


def looks_like_xml(content: bytes) -> bool:
    """Say whether a file begins as XML does, whatever its name."""
    start = content[:2000].decode(marked_encoding(content) or "latin-1", errors="ignore")
    return bool(re.match(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?gama-)", start))


def parse_xml(name: str, content: bytes) -> Element:
    """Return the root element. A DOCTYPE is allowed, and never fetched."""
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", content)
    encoding = re.sub("^cp-", "cp", declared[1].decode().lower()) if declared else None
    text = decode(name, content, encoding)
    # Beside a DOCTYPE, expat would drop an unknown entity from an attribute without a word.
    for match in _ENTITY.finditer(text) if "&" in text or "<!ENTITY" in text else ():
        if match[1]:
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(
                f"{name}, line {line}: entities ({match[1]}) are not expanded. Write the text out."
            )
    skipped = text[: len(text) - len(text.lstrip())].count("\n")
    parser, stack = expat.ParserCreate(), [Element("", {}, name)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        trimmed = {key: value.strip() for key, value in attributes.items()}
        place = f"{name}, line {parser.CurrentLineNumber + skipped}"
        stack.append(Element(tag.rpartition(":")[2], trimmed, place))
        stack[-2].children.append(stack[-1])

    def characters(data: str) -> None:
        if stack[-1].text or not data.isspace():
            stack[-1].text += data

    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, characters
    parser.EndElementHandler = lambda tag: stack.pop()
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        place, cause = f"{name}, line {error.lineno + skipped}", expat.ErrorString(error.code)
        raise InputError(
            f"{place}: the XML is damaged ({cause}). Check its tags and quotes."
        ) from None
    return stack[0].children[0]
