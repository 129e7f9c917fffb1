"""The form of one sort of entry in the mission list."""

from core.formats import Scenario
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.inputs import value_at
from gui.forms.form import Form, shape_of


class Page:
    """This one shows all the keys of the table at a path. Other pages override its two methods."""

    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        """All that `fill` depends on. The form is built again only when this changes."""
        return shape_of(value_at(scenario, path))

    def fill(self, form: Form, path: KeyPath) -> None:
        """Add the rows to an empty form."""
        form.add_keys(path)


class MissionPage(Page):
    """The keys at the top of the scenario."""

    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        return None

    def fill(self, form: Form, path: KeyPath) -> None:
        form.add_keys(path, ("name", "epoch", "dynamics"))
