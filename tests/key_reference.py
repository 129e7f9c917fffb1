"""Prints docs/keys.md from the parameter models: python -m tests.key_reference > docs/keys.md"""

from core.analysis.dispersion.parameters import Dispersion
from core.analysis.study_parameters import Study
from core.formats import Scenario
from core.formats.scenario.body import Body
from core.formats.scenario.schema import keys_of
from core.planners.registry import KINDS
from core.planners.shared.safety_parameters import SafetyKeys


def _rows(model, skip):
    for key in keys_of(model).values():
        if key.name not in skip:
            default = {True: "true", False: "false"}[key.default] if key.kind == "flag" else key.default
            absent = "required" if key.required else default if default not in (None, "") else key.blank
            values = ", ".join(f"`{choice}`" for choice in key.choices) or key.bounds or key.kind
            absent = "" if str(absent).startswith("e.g.") else absent
            meaning = f"{key.title}. {key.description}".replace("|", "\\|")
            yield f"| `{key.name}` | {values} | {absent} | {meaning} |"


def key_reference():
    lines = ["# Scenario keys", "", "Made from the models that check the file and build the forms, by"]
    lines.append("`python -m tests.key_reference > docs/keys.md`. A vector is a list of three numbers.")
    safety_keys = set(keys_of(SafetyKeys))
    seen = set()

    def section(title, model, skip=(), level="##", note=""):
        lines.extend(["", f"{level} {title}", "", *([note, ""] if note else [])])
        lines.extend(["| key | values | if left out | meaning |", "| --- | --- | --- | --- |"])
        lines.extend(_rows(model, skip))
        for key in keys_of(model).values():
            if key.model and key.name not in skip and key.model not in seen:
                seen.add(key.model)
                section(f"`{key.name}`", key.model, level="###")

    section("Top level", Scenario, ("target", "chaser", "phase", "safety", "dispersion", "study"))
    section("`[target]` and `[chaser]`", Body)
    note = "`[safety]` holds these for the whole mission. Every phase takes them too, and its own win."
    section("Safety keys", SafetyKeys, note=note)
    for kind, entry in KINDS.items():
        section(f'`kind = "{kind}"`', entry.model, {"kind", *safety_keys})
    section("`[dispersion]`", Dispersion)
    section("`[study]`", Study)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(key_reference(), end="")
