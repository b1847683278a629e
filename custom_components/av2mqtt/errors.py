"""Errors whose sentences are in translations/."""

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN


def mistake(key: str, /, **placeholders: str) -> ServiceValidationError:
    """The action cannot work as it was asked for."""
    return ServiceValidationError(translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders)


def failure(key: str, /, **placeholders: str) -> HomeAssistantError:
    """The action was sound, and did not succeed."""
    return HomeAssistantError(translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders)
