"""The texts that the window can show, which are those that need a translation."""

import ast
import dataclasses
import functools
import importlib
import re
import string
import tomllib

from core.errors import HillframeError
from core.formats.scenario.schema import keys_of
from core.plan.metrics import Metrics
from core.planners.registry import KINDS
from core.planners.shared.fields import Model
from tests.literal_tracer import EACH, LOOKED_UP, Source, Tracer
from tests.support import EXAMPLES, ROOT

# The parameters and fields whose texts are translated. What passes a text on to one is found by itself.
SHOWN_PARAMETERS = {
    "core.messages.Message.__new__": ["pattern"],
    "core.messages.joined": ["separator"],
    "gui.app.language.tr": ["text"],
    "core.errors.InputError.__init__": ["message"],
    "core.runtime.monitor.Monitor.report": ["text"],
    "core.planners.shared.fields.refuse": ["message"],
    "core.plan.verdict.Check": ["name", "detail"],
    "core.plan.verdict.NotChecked": ["text"],
    "core.plan.charts.Chart": ["group", "title", "x_label", "y_label"],
    "core.plan.charts.Curve": ["name"],
    "core.plan.display.Preview": ["caption"],
    "core.plan.plan.Event": ["name"],
    "core.dynamics.propagation.trajectory.Impulse": ["label"],
    "core.dynamics.propagation.trajectory.ThrustArc": ["label"],
}
# The fields of a phase's `Display` whose keys are translated.
SHOWN_KEYS = ("orbits", "rivals")
# Calls that have no definition to follow, by how their names end. Their first argument is translated.
SHOWN_CALLS = ("notice.emit", "monitor.warn")
ENGLISH_ONLY = ("core.cli", "core.formats.export.report.figures")

_WORD = re.compile("[A-Za-z]{3}")
_PHRASE = re.compile("[a-z]{2} [a-z]{2}")


def _module_texts():
    """The source of each module that the window can run, by its dotted name."""
    texts = {}
    for path in sorted([*ROOT.glob("core/**/*.py"), *ROOT.glob("gui/**/*.py")]):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        if not name.startswith(ENGLISH_ONLY):
            texts[name] = path.read_text(encoding="utf-8")
    return texts


def _definition(source, dotted_name):
    module = max((name for name in source.modules if dotted_name.startswith(f"{name}.")), key=len)
    definition = source.modules[module]
    for name in dotted_name.removeprefix(f"{module}.").split("."):
        (definition,) = source.bindings(definition, name)
    return definition


def _subclasses(base):
    """The product's classes that derive from this one, at any remove."""
    for subclass in base.__subclasses__():
        if subclass.__module__.startswith(("core.", "gui.")):
            yield subclass
            yield from _subclasses(subclass)


@functools.cache
def _traced():
    """The product's source, and a tracer that has followed every text that is translated."""
    source = Source(_module_texts())
    for name in source.modules:
        if name.startswith("core."):
            importlib.import_module(name)  # so that every subclass exists
    tracer = Tracer(source)
    for dotted_name, parameters in SHOWN_PARAMETERS.items():
        for parameter in parameters:
            tracer.trace_parameter(_definition(source, dotted_name), parameter)
    for field in SHOWN_KEYS:
        tracer.trace_parameter(_definition(source, "core.plan.display.Display"), field, (EACH,))
    for group in _subclasses(Metrics):
        definition = _definition(source, f"{group.__module__}.{group.__name__}")
        for field in dataclasses.fields(group):
            if field.type is str:
                tracer.trace_parameter(definition, field.name)
    plain_errors = [error.__name__ for error in _subclasses(HillframeError) if "__init__" not in vars(error)]
    for call in source.calls:
        if call.args and ast.unparse(call.func).endswith((*SHOWN_CALLS, *plain_errors)):
            tracer.trace(call.args[0])
    return source, tracer


def _place(source, node):
    return f"{source.module_of[node]}:{node.lineno}"


def _declared_texts():
    """The texts of the keys, the metrics, the kinds of phase and the examples, each with its place."""
    for model in _subclasses(Model):
        for key in keys_of(model).values():
            if key.title != key.name:  # one without a title is in no form
                for text in (key.title, key.description, key.blank, *key.choices, key.unit):
                    yield text, f"{model.__name__}.{key.name}"
    for group in _subclasses(Metrics):
        for quantity in group.described:
            for text in (quantity.label, quantity.meaning, quantity.unit):
                yield text, f"{group.__name__}.{quantity.key}"
    for name, kind in KINDS.items():
        yield kind.title, f"core.planners.{name}"
    for path in sorted(EXAMPLES.glob("*.toml")):
        yield tomllib.loads(path.read_text(encoding="utf-8"))["name"], path.name


def _has_language(pattern):
    """Whether a pattern has letters or punctuation outside its fields."""
    between_fields = "".join(text for text, *_ in string.Formatter().parse(pattern))
    return re.search("[A-Za-z,;:(]", between_fields) is not None


@functools.cache
def shown_texts():
    """Each English pattern that can be shown, with one place where it is written."""
    source, tracer = _traced()
    written = [(node.value, _place(source, node)) for node in tracer.literals]
    places = {}
    for text, place in [*written, *_declared_texts()]:
        pattern = getattr(text, "pattern", text)
        if _has_language(pattern):
            places.setdefault(str(pattern), place)
    return places


def untranslatable_texts():
    """The places where English would get past the translation, each with its source.

    Either words are joined to values first, so that no pattern matches, or a plain phrase is given as a
    message's value, which is shown as it is.
    """
    source, tracer = _traced()
    values = _traced_values(source)
    built = [node for node in tracer.built if _holds(_WORD, node)]
    phrases = [node for node in (*values.literals, *values.built) if _holds(_PHRASE, node)]
    return [f"{_place(source, node)}: {ast.unparse(node)}" for node in dict.fromkeys(built + phrases)]


def _traced_values(source):
    """A tracer that has followed the values of every message, and the parts of every joined one."""
    translating = [_definition(source, name) for name in ("gui.app.language.tr", "core.messages.as_message")]
    tracer = Tracer(source, opaque=translating)
    for call in source.calls:
        if ast.unparse(call.func) == "Message":
            for keyword in call.keywords:
                tracer.trace(keyword.value, () if keyword.arg else (LOOKED_UP,))
    tracer.trace_parameter(_definition(source, "core.messages.joined"), "parts", (EACH,))
    return tracer


def _holds(words, node):
    """Whether a literal, an f-string, a sum or a call of `format` or `join` has such words of its own."""
    match node:
        case ast.Constant(value=str(text)):
            return words.search(text) is not None
        case ast.JoinedStr():
            return any(_holds(words, part) for part in node.values)
        case ast.BinOp():
            return _holds(words, node.left) or _holds(words, node.right)
        case ast.Call(func=ast.Attribute(value=literal)):
            return _holds(words, literal)
    return False
