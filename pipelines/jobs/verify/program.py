"""How the program that stored the results differs from the one that is running."""

from dataclasses import dataclass

from pipelines.store.manifest import Manifest

PRODUCT, SYSTEM = "t2survey", "system"


@dataclass(frozen=True, slots=True)
class ProgramChange:
    """t2survey, Python, the system or a library, in another version."""

    name: str
    stored: str
    running: str


def records_environment(manifest: Manifest) -> bool:
    """Whether a manifest says which Python, system and libraries it was made with."""
    environment = manifest.get("environment")
    return isinstance(environment, dict) and isinstance(environment.get("libraries"), dict)


def program_changes(stored: Manifest, running: Manifest) -> list[ProgramChange]:
    """Among the parts that both manifests name."""
    was, now = _versions(stored), _versions(running)
    return [
        ProgramChange(name, was[name], now[name]) for name in now if was.get(name, now[name]) != now[name]
    ]


def _versions(manifest: Manifest) -> dict[str, str]:
    versions = {PRODUCT: manifest["product_version"]}
    if records_environment(manifest):
        environment = manifest["environment"]
        versions |= {"Python": environment.get("python"), SYSTEM: environment.get("system")}
        versions |= environment["libraries"]
    return {name: str(version) for name, version in versions.items() if version is not None}
