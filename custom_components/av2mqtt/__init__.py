"""Media players and remotes for the units of an av2mqtt bridge."""

from homeassistant.components import mqtt
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady

from .bridge import Bridge, BridgeEntry
from .const import CONF_BASE_TOPIC, DOMAIN

PLATFORMS = [Platform.MEDIA_PLAYER, Platform.REMOTE]


async def async_setup_entry(hass: HomeAssistant, entry: BridgeEntry) -> bool:
    """Follow one bridge."""
    if not await mqtt.async_wait_for_mqtt_client(hass):
        raise ConfigEntryNotReady(translation_domain=DOMAIN, translation_key="no_mqtt")
    entry.runtime_data = Bridge(hass, entry, entry.data[CONF_BASE_TOPIC])
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await entry.runtime_data.async_start()
    return True


async def async_unload_entry(hass: HomeAssistant, entry: BridgeEntry) -> bool:
    """Stop following it."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
