"""Where the shipped `config/` folder is: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path


def config_path(*parts: str) -> Path:
    """A file or folder of the shipped configuration."""
    package = Path(__file__).resolve().parents[1]
    packed = package / "_config"
    return (packed if packed.is_dir() else package.parent / "config").joinpath(*parts)
