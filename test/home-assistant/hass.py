"""Starts Home Assistant with only what its configuration names, and prints an owner's token once it runs."""

import asyncio
import sys
from datetime import timedelta

from aiohttp import ThreadedResolver
from homeassistant.components import media_player, notify, remote
from homeassistant.components.network import util as network
from homeassistant.helpers import aiohttp_client, service

from homeassistant import bootstrap, runner

# The usual ones include analytics and backups, and need many more packages. The front end needs this one.
bootstrap.DEFAULT_INTEGRATIONS = {"labs"}
# Describing actions to the front end would import those for cameras and voice.
service._base_components = lambda: {"media_player": media_player, "notify": notify, "remote": remote}
# It finds its own address by aiming a socket at a public one.
network.async_get_source_ip = lambda _target: "127.0.0.1"
# Its own resolver, which it makes to fetch a cover, joins a multicast group.
aiohttp_client._async_get_or_create_resolver = lambda _hass: ThreadedResolver()


async def main(folder):
    hass = await bootstrap.async_setup_hass(runner.RuntimeConfig(config_dir=folder, skip_pip=True, log_no_color=True))
    if hass is None or hass.config.recovery_mode:
        return 1
    user = await hass.auth.async_create_user("Owner", group_ids=["system-admin"])
    refresh = await hass.auth.async_create_refresh_token(
        user, "http://127.0.0.1/", access_token_expiration=timedelta(hours=2)
    )
    token = hass.auth.async_create_access_token(refresh)
    hass.bus.async_listen_once("homeassistant_started", lambda _event: print(f"token={token};", flush=True))
    return await hass.async_run()


sys.exit(asyncio.run(main(sys.argv[1])))
