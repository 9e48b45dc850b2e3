import inspect
import re

import pytest

import t2survey

FUNCTIONS = [name for name in t2survey.__all__ if inspect.isfunction(getattr(t2survey, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_shows_its_real_keys(name):
    parameters = inspect.signature(getattr(t2survey, name)).parameters.values()
    assert [parameter.name for parameter in parameters if parameter.kind is parameter.VAR_KEYWORD] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_documents_each_parameter_and_no_other(name):
    function = getattr(t2survey, name)
    section = re.search(r"(?m)^Args:\n((?: .*\n?|\n)+)", inspect.getdoc(function))
    entries = re.findall(r"(?m)^    (\w+(?:, \w+)*): +\S", section[1] if section else "")
    documented = [parameter for entry in entries for parameter in entry.split(", ")]
    assert sorted(documented) == sorted(inspect.signature(function).parameters)
