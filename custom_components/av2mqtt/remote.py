"""A remote for each unit that takes keys, and for each room, with its activities."""

import asyncio
from collections.abc import Iterable
from typing import Any

from homeassistant.components.remote import RemoteEntity, RemoteEntityFeature as Feature
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bridge import BridgeEntry
from .entity import DescribedEntity, async_follow_descriptions
from .errors import mistake

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the remotes as the daemon describes them."""
    async_follow_descriptions(hass, entry, add_entities, Remote)


class Remote(DescribedEntity, RemoteEntity):
    """Is on while its unit is, and lists its keys in the attribute `keypads`."""

    domain = "remote"
    kind = "remotes"
    _unrecorded_attributes = frozenset({"keypads"})

    @callback
    def catch_up(self) -> None:
        self._attr_is_on = self.power
        self._attr_extra_state_attributes = {"keypads": self.description["keypads"]}
        self._attr_activity_list = self.options("select_activity")
        self._attr_current_activity = self.read("current_activity")
        self._attr_supported_features = Feature.ACTIVITY if self._attr_activity_list else Feature(0)

    async def async_turn_on(self, **kwargs: Any) -> None:
        if kwargs.get("activity") and self._attr_activity_list:
            await self.async_perform("select_activity", kwargs["activity"])
        else:
            await super().async_turn_on()

    async def async_toggle(self, **kwargs: Any) -> None:
        if kwargs.get("activity") and not self.power:
            await self.async_turn_on(**kwargs)
        else:
            await super().async_toggle()

    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        """Press each key in turn, and stop at the first that is refused."""
        if kwargs.get("hold_secs"):
            raise mistake("no_hold")
        for at, key in enumerate(list(command) * kwargs.get("num_repeats", 1)):
            if at > 0:
                await asyncio.sleep(kwargs.get("delay_secs", 0))
            await self.bridge.async_set(self.unit_id, self._keypad(key, kwargs.get("device")), key)

    def _keypad(self, key: str, chosen: str | None) -> str:
        """Where no keypad lists the key the daemon judges it, since it is liberal with spelling."""
        keypads = self.description["keypads"]
        if not keypads:
            raise mistake("no_command", entity_id=self.entity_id, action="send_command")
        if chosen is None:
            return next((name for name, keys in keypads.items() if key in keys), next(iter(keypads)))
        if chosen not in keypads:
            raise mistake("no_keypad", keypad=chosen, keypads=", ".join(keypads))
        return chosen
