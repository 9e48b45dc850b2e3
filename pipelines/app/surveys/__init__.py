"""The Surveys screen."""
