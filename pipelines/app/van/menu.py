"""A choice that the operator has opened on top of what the run waits for."""

from dataclasses import dataclass

from measure.errors import InputError
from pipelines.app.van import words
from pipelines.app.van.scene import Key, Said


@dataclass(slots=True)
class Menu:
    """It survives a reload, and closes by itself once the run waits for something else."""

    name: str = ""
    ticket: str = ""
    refusal: InputError | None = None
    """Why what was typed in it was not taken."""

    def follow(self, ticket: str) -> str:
        """The ticket of the scene, which is the run's together with this menu."""
        if ticket != self.ticket:
            self.name, self.ticket, self.refusal = "", ticket, None
        return f"{ticket}/{self.name}"

    def key(self, key: str, label: Said, name: str) -> Key:
        """A key that opens a menu."""
        return Key(key, label, lambda _: self._open(name))

    def _open(self, name: str) -> None:
        self.name, self.refusal = name, None

    def back(self, label: Said = words.BACK) -> Key:
        """The key that closes it."""
        return self.key("Esc", label, "")
