"""What players and remotes share: following a description, on the device that MQTT discovery made."""

import logging
from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.components import mqtt
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bridge import Bridge, BridgeEntry
from .const import DOMAIN
from .description import Command, Description
from .errors import mistake

_LOGGER = logging.getLogger(__name__)

# HomeKit leaves the keys of the iPhone's remote to whoever listens for this.
REMOTE_KEY_EVENT = "homekit_tv_remote_key_pressed"


class DescribedEntity(Entity):
    """Shows and sends what its description says."""

    _attr_has_entity_name = True
    _attr_should_poll = False
    # Its platform, and its list in a unit's description.
    domain: str
    kind: str

    def __init__(self, bridge: Bridge, unit_id: str, description: Description, device: dr.DeviceEntry) -> None:
        self.bridge = bridge
        self.unit_id = unit_id
        self.description = description
        # Not `device_info`: newer releases would make a second device of it.
        self.device_entry = device
        self.entity_id = f"{self.domain}.{description['object_id']}"
        self._attr_unique_id = description["unique_id"]
        self._unit = bridge.units[unit_id]

    @property
    def name(self) -> str | None:
        """None where the device's name says it all."""
        return self.description.get("name")

    @property
    def available(self) -> bool:
        """Both the daemon and the unit must be there. A zone that is yet to be read must not show as unknown."""
        is_unread = self._unit.is_being_read and self.power is None
        return self.bridge.is_online and self._unit.is_online and not is_unread

    async def async_added_to_hass(self) -> None:
        """Follow the unit."""
        self._unit.listeners.append(self.on_change)
        self.async_on_remove(lambda: self._unit.listeners.remove(self.on_change))
        self.async_on_remove(self.hass.bus.async_listen(REMOTE_KEY_EVENT, self._async_on_remote_key, self._is_for_me))
        self.catch_up()

    @callback
    def catch_up(self) -> None:
        """Work out what does not follow from the present state alone."""

    @callback
    def on_change(self) -> None:
        """Show the unit's new state."""
        self.catch_up()
        self.async_write_ha_state()

    @callback
    def redescribe(self, description: Description) -> None:
        """Take a new description, even while disabled."""
        self.description = description
        if self.on_change in self._unit.listeners:
            self.on_change()

    def read(self, attribute: str) -> Any:
        """Give an attribute's value, or None if the unit lacks it or has not said."""
        reading = self.description["readings"].get(attribute)
        if reading is None or self.is_off_inputs(reading.get("inputs")):
            return None
        value = self._unit.state.get(reading["property"])
        return reading["values"].get(str(value)) if "values" in reading else value

    def is_off_inputs(self, inputs: list[str] | None) -> bool:
        """Whether something works only on these inputs, and the unit is known to be on another."""
        return inputs is not None and self.read("source") not in (None, *inputs)

    def options(self, action: str) -> list[str] | None:
        """The arguments to offer for an action."""
        command = self.description["commands"].get(action)
        return command.get("options") if command else None

    @property
    def power(self) -> bool | None:
        """A unit that cannot say is taken to be on."""
        return self.read("power") if "power" in self.description["readings"] else True

    async def async_perform(self, action: str, argument: str | float | bool = "") -> None:
        """Send an action's command, and wait for its result."""
        command = self._command(action)
        if argument not in command.get("passed_over", []):
            value = command.get("value") or command.get("values", {}).get(str(argument)) or argument
            await self.bridge.async_set(self.unit_id, command["property"], value)

    async def async_reach(self, attribute: str, holds: Callable[[Any], bool]) -> None:
        """Some units acknowledge a command first and report on it later, yet a script's next step needs the state."""
        if self.read(attribute) is not None:
            await self._unit.async_until(lambda: holds(self.read(attribute)))

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_perform("turn_on")
        await self.async_reach("power", lambda is_on: is_on is True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_perform("turn_off")
        await self.async_reach("power", lambda is_on: is_on is False)

    async def async_toggle(self, **kwargs: Any) -> None:
        """The daemon decides which way, since it knows of the commands that are still under way."""
        was_on = self.read("power")
        if was_on is None:
            await self.async_turn_off()
            return
        await self.bridge.async_set(self.unit_id, self._command("turn_on")["property"], "toggle")
        await self.async_reach("power", lambda is_on: is_on != was_on)

    def _command(self, action: str) -> Command:
        if action not in self.description["commands"]:
            raise mistake("no_command", entity_id=self.entity_id, action=action)
        return self.description["commands"][action]

    @callback
    def _is_for_me(self, data: Mapping[str, Any]) -> bool:
        return data.get("entity_id") == self.entity_id

    async def _async_on_remote_key(self, event: Event) -> None:
        keys, key = self.description.get("remote_keys", {}), event.data.get("key_name")
        if key == "play_pause" and key not in keys:
            key = "pause" if self.read("playback") == "playing" else "play"
        if key not in keys:
            return
        try:
            await self.bridge.async_set(self.unit_id, keys[key]["property"], keys[key]["value"])
        except HomeAssistantError as error:
            _LOGGER.warning("The key %s did not reach %s: %s", key, self.entity_id, error)


def _discovered_devices(hass: HomeAssistant) -> dict[str, dr.DeviceEntry]:
    registry = dr.async_get(hass)
    return {
        identifier: device
        for entry in hass.config_entries.async_entries(mqtt.DOMAIN)
        for device in dr.async_entries_for_config_entry(registry, entry.entry_id)
        for _, identifier in device.identifiers
    }


@callback
def async_follow_descriptions(
    hass: HomeAssistant, entry: BridgeEntry, add_entities: AddConfigEntryEntitiesCallback, cls: type[DescribedEntity]
) -> None:
    """Keep one platform's entities equal to the daemon's descriptions."""
    bridge = entry.runtime_data
    registry = er.async_get(hass)
    entities: dict[str, DescribedEntity] = {}

    @callback
    def follow(unit_id: str) -> None:
        descriptions: list[Description] = bridge.units[unit_id].description.get(cls.kind, [])
        wanted = {description["unique_id"]: description for description in descriptions}
        for known in er.async_entries_for_config_entry(registry, entry.entry_id):
            is_of_unit = known.domain == cls.domain and known.unique_id.split("/")[-2] == unit_id
            if is_of_unit and known.unique_id not in wanted:
                entities.pop(known.unique_id, None)
                registry.async_remove(known.entity_id)
        devices = _discovered_devices(hass)
        for unique_id, description in wanted.items():
            device = devices.get(description["device"])
            entity_id = registry.async_get_entity_id(cls.domain, DOMAIN, unique_id)
            if unique_id in entities:
                entities[unique_id].redescribe(description)
                # Discovery may have removed its device and made it again.
                if device and entity_id:
                    registry.async_update_entity(entity_id, device_id=device.id)
            elif device:
                entities[unique_id] = cls(bridge, unit_id, description, device)
                add_entities([entities[unique_id]])

    @callback
    def on_device(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        if event.data["action"] != "create":
            return
        for unit_id in [unit_id for unit_id, unit in bridge.units.items() if unit.description]:
            follow(unit_id)

    bridge.description_listeners.append(follow)
    entry.async_on_unload(hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, on_device))
