"""What the integration knows of its bridge, for a bug report."""

from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.core import HomeAssistant

from .bridge import BridgeEntry
from .unit import Unit

# Free text is left out: a cover's address may hold a token, and a title or a list is the listener's own affair.
SHOWN = {"power", "playback", "volume_level", "is_volume_muted", "source", "sound_mode", "repeat", "shuffle"}


def _state_of(unit: Unit) -> dict[str, str]:
    shown = {
        reading["property"]
        for entity in unit.entities
        for attribute, reading in entity["readings"].items()
        if attribute in SHOWN
    }
    return {name: value if name in shown else REDACTED for name, value in unit.state.items()}


async def async_get_config_entry_diagnostics(hass: HomeAssistant, entry: BridgeEntry) -> dict[str, Any]:
    """The daemon never tells the integration an address or a password."""
    bridge = entry.runtime_data
    units = {
        unit_id: {"online": unit.is_online, "state": _state_of(unit), "description": unit.description}
        for unit_id, unit in bridge.units.items()
    }
    return {"base_topic": bridge.base, "online": bridge.is_online, "units": units}
