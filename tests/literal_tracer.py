"""Following an expression back through the source to the string literals that it can hold.

The search goes through assignments, loops, tables, returns, and from a parameter to every call's argument.
It reads the source and runs none of it. It knows no types, so it finds a method by its name alone.
"""

import ast
from collections import defaultdict
from typing import NamedTuple

# A path says which part of a value is wanted. A step is a position, an attribute's name, or one of these.
EACH = "<each>"  # what a loop over it gives
LOOKED_UP = "<looked up>"  # what a subscript gives
LONGEST_PATH = 4

FUNCTIONS = (ast.FunctionDef, ast.Lambda)
COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.GeneratorExp, ast.DictComp)
SCOPES = (ast.Module, ast.ClassDef, *FUNCTIONS, *COMPREHENSIONS)
PASS_THROUGH = {"str", "list", "tuple", "sorted", "reversed"}


class Arguments(NamedTuple):
    """What one call is given. With `map`, `path` leads from each argument to what the function gets."""

    positional: list[ast.expr]
    keywords: list[ast.keyword]
    path: tuple = ()


class Source:
    """Parsed modules, with an index of what their names stand for and of their calls."""

    def __init__(self, texts):
        """`texts` holds each module's source, by its dotted name."""
        self.modules = {name: ast.parse(text) for name, text in texts.items()}
        self.parent = {}
        self.module_of = {}
        self.calls = []
        self._bindings = defaultdict(list)  # by scope and name
        self._methods = defaultdict(list)  # by name
        self._callers = defaultdict(list)  # by function or class
        for name, module in self.modules.items():
            for node in ast.walk(module):
                self.module_of[node] = name
                self.parent.update(dict.fromkeys(ast.iter_child_nodes(node), node))
                self._index(node)
        for call in self.calls:
            function, arguments = _unwrapped(call)
            for definition in self.definitions(function):
                self._callers[definition].append(arguments)

    def _index(self, node):
        match node:
            case ast.Call():
                self.calls.append(node)
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name) | ast.ClassDef(name=name):
                self._bindings[self.enclosing(node, SCOPES), name].append(node)
            case ast.alias():
                self._bindings[self.enclosing(node, SCOPES), node.asname or node.name].append(node)
            case ast.FunctionDef(name=name):
                self._bindings[self.enclosing(node, SCOPES), name].append(node)
                if isinstance(self.parent[node], ast.ClassDef):
                    self._methods[name].append(node)
            case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                self._bindings[self.enclosing(node, ast.ClassDef), node.attr].append(node)

    def enclosing(self, node, kinds):
        """The nearest node of these kinds that holds this one, or None."""
        node = self.parent.get(node)
        while node is not None and not isinstance(node, kinds):
            node = self.parent.get(node)
        return node

    def bindings(self, scope, name):
        """The nodes that give a name its values in a module, class or function. Imports are followed."""
        found = []
        for node in self._bindings[scope, name]:
            if not isinstance(node, ast.alias):
                found.append(node)
            elif module := self.modules.get(getattr(self.parent[node], "module", None)):
                found += self.bindings(module, node.name)
        return found

    def resolve(self, name):
        """The bindings of a `Name` node, in the nearest scope that has any."""
        scope = self.enclosing(name, SCOPES)
        while scope is not None:
            if found := self.bindings(scope, name.id):
                return found
            scope = self.enclosing(scope, (ast.Module, *FUNCTIONS, *COMPREHENSIONS))
        return []

    def definitions(self, function):
        """The functions and classes that the callee of a call may be."""
        match function:
            case ast.Name():
                found = self.resolve(function)
            case ast.Attribute(value=ast.Name(id="self"), attr=name):
                own = self.bindings(self.enclosing(function, ast.ClassDef), name)
                found = [node for node in own if isinstance(node, ast.FunctionDef)] or self._methods[name]
            case ast.Attribute(value=ast.Call(func=ast.Name(id="super")), attr="__init__"):
                bases = self.enclosing(function, ast.ClassDef).bases
                found = [node for base in bases for node in self.definitions(base)]
            case ast.Attribute(attr=name):
                found = self._methods[name]
            case _:
                found = []
        return [node for node in found if isinstance(node, ast.FunctionDef | ast.ClassDef)]

    def arguments_for(self, definition, parameter):
        """What every call gives for a parameter of a function, or a field of a class, each with its path."""
        if isinstance(definition, ast.FunctionDef) and definition.name in ("__init__", "__new__"):
            callers = self._callers[self.parent[definition]]
        else:
            callers = self._callers[definition]
        for arguments in callers:
            for argument in self.picked(definition, parameter, arguments):
                yield argument, arguments.path

    def picked(self, definition, parameter, arguments):
        """The argument that one call gives for a parameter, as a list of one or none."""
        names = self._positional_names(definition)
        by_position = arguments.positional[names.index(parameter) :][:1] if parameter in names else []
        return by_position + [keyword.value for keyword in arguments.keywords if keyword.arg == parameter]

    def _positional_names(self, definition):
        if isinstance(definition, ast.ClassDef):
            return [line.target.id for line in definition.body if isinstance(line, ast.AnnAssign)]
        names = [parameter.arg for parameter in (*definition.args.posonlyargs, *definition.args.args)]
        return names[1:] if names[:1] in (["self"], ["cls"]) else names


def _unwrapped(call):
    """A call's function and arguments, seen through `partial` and `map`."""
    match call:
        case ast.Call(func=ast.Name(id="partial"), args=[function, *positional]):
            return function, Arguments(positional, call.keywords)
        case ast.Call(func=ast.Name(id="map"), args=[function, *positional]):
            return function, Arguments(positional, [], (EACH,))
    return call.func, Arguments(call.args, call.keywords)


class Tracer:
    """Gathers the `literals` that traced expressions can hold, and the strings that are `built` for them."""

    def __init__(self, source, opaque=()):
        """What the `opaque` functions return is not followed."""
        self.literals = []
        self.built = []
        self._source = source
        self._opaque = opaque
        self._seen = set()

    def trace_parameter(self, definition, parameter, path=()):
        """Trace what any call gives for a parameter of a function, or for a field of a class."""
        for argument, prefix in self._source.arguments_for(definition, parameter):
            self.trace(argument, prefix + path)

    def trace(self, node, path=()):
        """Trace the part of an expression that a path leads to."""
        if (node, path) in self._seen or len(path) > LONGEST_PATH:
            return
        self._seen.add((node, path))
        match node:
            case ast.Constant(value=str()) if not path:
                self.literals.append(node)
            case ast.JoinedStr() | ast.BinOp(op=ast.Add()) if not path:
                self.built.append(node)
            case ast.BinOp():
                self._trace_all([node.left, node.right], path)
            case ast.IfExp():
                self._trace_all([node.body, node.orelse], path)
            case ast.BoolOp():
                self._trace_all(node.values, path)
            case ast.NamedExpr():
                self.trace(node.value, path)
            case ast.Name():
                self._trace_name(node, path)
            case ast.Attribute(value=ast.Name(id="self")):
                owner = self._source.enclosing(node, ast.ClassDef)
                for binding in self._source.bindings(owner, node.attr):
                    self._trace_binding(binding, path)
            case ast.Attribute():
                self.trace(node.value, (node.attr, *path))
            case ast.Subscript(slice=ast.Slice()):
                self.trace(node.value, path)
            case ast.Subscript(slice=ast.Constant(value=int(position))):
                self.trace(node.value, (position, *path))
            case ast.Subscript():
                self.trace(node.value, (LOOKED_UP, *path))
            case ast.Call():
                self._trace_call(node, path)
            case _ if path:
                self._trace_container(node, path[0], path[1:])

    def _trace_all(self, nodes, path):
        for node in nodes:
            self.trace(node, path)

    def _trace_container(self, node, step, rest):
        is_entry = step in (EACH, LOOKED_UP)
        match node:
            case ast.Tuple() | ast.List() if isinstance(step, int):
                self._trace_all(node.elts[step : step + 1], rest)
            case ast.Tuple() | ast.List() | ast.Set() if is_entry:
                for entry in node.elts:
                    if isinstance(entry, ast.Starred):
                        self.trace(entry.value, (EACH, *rest))
                    else:
                        self.trace(entry, rest)
            case ast.Dict() if is_entry:
                for key, value in zip(node.keys, node.values, strict=True):
                    if key is None:
                        self.trace(value, (step, *rest))
                    else:
                        self.trace(key if step == EACH else value, rest)
            case ast.DictComp() if is_entry:
                self.trace(node.key if step == EACH else node.value, rest)
            case ast.ListComp() | ast.SetComp() | ast.GeneratorExp() if is_entry:
                self.trace(node.elt, rest)

    def _trace_name(self, name, path):
        for binding in self._source.resolve(name):
            self._trace_binding(binding, path)
        function = self._source.enclosing(name, ast.FunctionDef)
        if function is None or not path or path[0] not in (EACH, LOOKED_UP):
            return
        for node in ast.walk(function):
            match node:
                case ast.Call(func=ast.Attribute(value=ast.Name(id=name.id), attr="append"), args=[entry]):
                    self.trace(entry, path[1:])
                case ast.Assign(targets=[ast.Subscript(value=ast.Name(id=name.id), slice=key)], value=value):
                    self.trace(key if path[0] == EACH else value, path[1:])

    def _trace_binding(self, target, path):
        """Trace the value that a parameter, a property or the target of an assignment or a loop is given."""
        statement = self._source.parent[target]
        if isinstance(target, ast.arg):
            function = self._source.enclosing(target, FUNCTIONS)
            self.trace_parameter(function, target.arg, path)
            self._trace_all(_default_of(function, target), path)
        elif isinstance(target, ast.FunctionDef):
            self._trace_returns(target, path)
        elif isinstance(statement, ast.Tuple):
            self._trace_binding(statement, (statement.elts.index(target), *path))
        elif isinstance(statement, ast.For | ast.comprehension):
            self.trace(statement.iter, (EACH, *path))
        elif isinstance(statement, ast.Assign | ast.AnnAssign | ast.AugAssign | ast.NamedExpr):
            self.trace(statement.value, path)
            owner = self._source.parent[statement]
            if isinstance(owner, ast.ClassDef) and isinstance(statement, ast.AnnAssign):
                self.trace_parameter(owner, target.id, path)

    def _trace_returns(self, function, path):
        for node in ast.walk(function):
            if isinstance(node, ast.Return) and self._source.enclosing(node, FUNCTIONS) is function:
                self.trace(node.value, path)

    def _trace_call(self, call, path):
        match call.func, path:
            case ast.Name(id=name), _ if name in PASS_THROUGH:
                self._trace_all(call.args[:1], path)
            case ast.Name(id="enumerate"), (_, 1, *rest):
                self.trace(call.args[0], (EACH, *rest))
            case ast.Name(id="zip"), (_, int(position), *rest):
                self._trace_all(call.args[position : position + 1], (EACH, *rest))
            case ast.Attribute(attr="items", value=table), (_, int(position), *rest):
                self.trace(table, (LOOKED_UP if position else EACH, *rest))
            case ast.Attribute(attr="values", value=table), (_, *rest):
                self.trace(table, (LOOKED_UP, *rest))
            case ast.Attribute(attr="get", value=table), _:
                self.trace(table, (LOOKED_UP, *path))
                self._trace_all(call.args[1:], path)
            case ast.Attribute(attr="format" | "join", value=ast.Constant()), ():
                self.built.append(call)
            case _:
                for definition in self._source.definitions(call.func):
                    self._trace_result(definition, call, path)

    def _trace_result(self, definition, call, path):
        """Trace what a function returns, or the field of a record that the path begins with."""
        if definition in self._opaque:
            return
        if isinstance(definition, ast.FunctionDef):
            self._trace_returns(definition, path)
        elif path and isinstance(path[0], int):
            self._trace_all(call.args[path[0] : path[0] + 1], path[1:])
        elif path:
            arguments = Arguments(call.args, call.keywords)
            self._trace_all(self._source.picked(definition, path[0], arguments), path[1:])


def _default_of(function, parameter):
    """A parameter's default value, as a list of one or none."""
    signature = function.args
    positional = [*signature.posonlyargs, *signature.args]
    defaults = dict(zip(reversed(positional), reversed(signature.defaults), strict=False))
    defaults.update(zip(signature.kwonlyargs, signature.kw_defaults, strict=True))
    return [defaults[parameter]] if defaults.get(parameter) else []
