"""A remote for each unit that takes keys."""

import asyncio
from collections.abc import Iterable
from typing import Any

from homeassistant.components.remote import RemoteEntity
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bridge import BridgeEntry
from .entity import DescribedEntity, async_follow_descriptions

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
        self._attr_is_on = self.read("power") if "power" in self.description["readings"] else True
        self._attr_extra_state_attributes = {"keypads": self.description["keypads"]}

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_perform("turn_on")

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_perform("turn_off")

    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        """Press each key in turn, and stop at the first that is refused."""
        for at, key in enumerate(list(command) * kwargs.get("num_repeats", 1)):
            if at > 0:
                await asyncio.sleep(kwargs.get("delay_secs", 0))
            await self.bridge.async_set(self.unit_id, self._keypad(key, kwargs.get("device")), key)

    def _keypad(self, key: str, chosen: str | None) -> str:
        """Where no keypad lists the key the daemon judges it, since it is liberal with spelling."""
        keypads = self.description["keypads"]
        if chosen is None:
            return next((name for name, keys in keypads.items() if key in keys), next(iter(keypads)))
        if chosen not in keypads:
            raise ServiceValidationError(f'"{chosen}" is not a keypad of this unit; use one of: {", ".join(keypads)}.')
        return chosen
