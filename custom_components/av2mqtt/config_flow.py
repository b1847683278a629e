"""Adds a bridge that was found through MQTT, or one at a typed base topic."""

import asyncio
from contextlib import suppress
from typing import Any

import voluptuous as vol
from homeassistant.components import mqtt
from homeassistant.components.mqtt.models import ReceiveMessage
from homeassistant.components.mqtt.util import valid_publish_topic
from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.core import callback
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo

from .bridge import parse_object
from .const import CONF_BASE_TOPIC, DOMAIN

INFO = "/bridge/info"
RETAINED_TIMEOUT = 5


def _is_ours(message: MqttServiceInfo | ReceiveMessage) -> bool:
    """Zigbee2MQTT and its like have the same topic, without this field."""
    info = parse_object(message.payload) or {}
    return info.get("base_topic") == message.topic.removesuffix(INFO)


class BridgeFlow(ConfigFlow, domain=DOMAIN):
    """One entry for each base topic, which is its unique id."""

    async def async_step_mqtt(self, discovery_info: MqttServiceInfo) -> ConfigFlowResult:
        """A bridge has shown itself."""
        if not _is_ours(discovery_info):
            return self.async_abort(reason="not_av2mqtt")
        base = discovery_info.topic.removesuffix(INFO)
        await self.async_set_unique_id(base)
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {CONF_BASE_TOPIC: base}
        return await self.async_step_confirm()

    async def async_step_confirm(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask before adding it."""
        base = str(self.unique_id)
        if user_input is None:
            return self.async_show_form(step_id="confirm", description_placeholders={CONF_BASE_TOPIC: base})
        return self.async_create_entry(title=base, data={CONF_BASE_TOPIC: base})

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the base topic."""
        if not await mqtt.async_wait_for_mqtt_client(self.hass):
            return self.async_abort(reason="no_mqtt")
        base, errors = "av2mqtt", {}
        if user_input is not None:
            base = user_input[CONF_BASE_TOPIC].strip().rstrip("/")
            await self.async_set_unique_id(base, raise_on_progress=False)
            self._abort_if_unique_id_configured()
            fault = await self._async_fault(base)
            if fault is None:
                return await self.async_step_confirm({})
            errors[CONF_BASE_TOPIC] = fault
        schema = vol.Schema({vol.Required(CONF_BASE_TOPIC, default=base): str})
        return self.async_show_form(step_id="user", data_schema=schema, errors=errors)

    async def _async_fault(self, base: str) -> str | None:
        try:
            valid_publish_topic(base)
        except vol.Invalid:
            return "invalid_topic"
        found = asyncio.Event()

        @callback
        def on_info(message: ReceiveMessage) -> None:
            if _is_ours(message):
                found.set()

        unsubscribe = await mqtt.async_subscribe(self.hass, base + INFO, on_info)
        try:
            with suppress(TimeoutError):
                await asyncio.wait_for(found.wait(), RETAINED_TIMEOUT)
        finally:
            unsubscribe()
        return None if found.is_set() else "no_bridge"
