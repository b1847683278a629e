"""Drives a simulated receiver with denonavr's telnet client, and prints what it wrote and read.

Arguments: the simulator's port, the maker's name, and a JSON list of calls, each [zone, method, arguments, attribute].
"""

import asyncio
import inspect
import json
import sys
from contextlib import ExitStack
from operator import attrgetter
from unittest.mock import AsyncMock, patch

from denonavr import DenonAVR
from denonavr.api import DenonAVRApi, DenonAVRTelnetProtocol
from denonavr.foundation import DenonAVRDeviceInfo
from denonavr.input import DenonAVRInput
from denonavr.soundmode import DenonAVRSoundMode
from denonavr.tonecontrol import DenonAVRToneControl

LOOPBACK = "127.0.0.1"
# Its setup reads the receiver's web pages, which the simulator does not serve.
WEB_STEPS = [
    (DenonAVRDeviceInfo, "async_identify_receiver"),
    (DenonAVRDeviceInfo, "async_get_device_info"),
    (DenonAVRDeviceInfo, "async_identify_update_method"),
    (DenonAVRInput, "async_update_inputfuncs"),
    (DenonAVRSoundMode, "async_update_sound_mode"),
    (DenonAVRToneControl, "async_update_tone_control"),
]
PARTS = ["_device", "vol", "soundmode", "tonecontrol", "audyssey", "dirac", "input"]


def commands_of(receiver):
    """The methods that write to the telnet connection."""
    return sorted(
        f"{part}.{name.removeprefix('async_')}"
        for part in PARTS
        for name, method in inspect.getmembers(type(getattr(receiver, part)), inspect.iscoroutinefunction)
        if name.startswith("async_") and "async_send_commands" in inspect.getsource(method)
    )


async def connect(maker):
    receiver = DenonAVR(LOOPBACK, add_zones={"Zone2": None, "Zone3": None})
    for zone in receiver.zones.values():
        zone._device.manufacturer = maker
        zone._device.zones = len(receiver.zones)
        zone.input._input_func_map.update({"CD": "CD", "Blu-ray": "BD", "8K": "8K", "NET": "NET"})
        zone.input._netaudio_func_list.append("NET")
    telnet = receiver._device.telnet_api
    telnet.is_denon = maker == "Denon"
    telnet.timeout = 30
    # A key has no answer to wait for. Every call is followed by a query that has one.
    telnet._send_confirmation_timeout = 0.1
    await receiver.async_setup()
    await receiver.async_telnet_connect()
    await asyncio.gather(*telnet._update_callback_tasks)
    return receiver, telnet


async def catch_up(telnet):
    """Returns once the simulator has answered all that came before, and takes commands again."""
    answered = asyncio.Event()

    def hear(line):
        if line.startswith("ECO"):
            answered.set()

    telnet._register_raw_callback(hear)
    while not answered.is_set():
        await asyncio.sleep(0.06)
        telnet._protocol.transport.write(b"ECO?\r")
        await asyncio.wait([asyncio.ensure_future(answered.wait())], timeout=0.5)
    telnet._unregister_raw_callback(hear)
    await asyncio.sleep(0.06)


async def main(port, maker, calls):
    loop = asyncio.get_running_loop()
    create_connection, write = loop.create_connection, DenonAVRTelnetProtocol.write
    written = []

    def record(protocol, text):
        # Its polls for the display lines come at any time.
        if text != "NSE\r":
            written.append(text)
        write(protocol, text)

    with ExitStack() as patches:
        for owner, step in WEB_STEPS:
            patches.enter_context(patch.object(owner, step, AsyncMock()))
        for request in ["async_get", "async_post"]:
            patches.enter_context(patch.object(DenonAVRApi, request, AsyncMock(side_effect=RuntimeError("HTTP"))))
        # It knows no port but 23.
        patches.enter_context(
            patch.object(loop, "create_connection", lambda factory, *_: create_connection(factory, LOOPBACK, port))
        )
        patches.enter_context(patch.object(DenonAVRTelnetProtocol, "write", record))

        receiver, telnet = await connect(maker)
        results = []
        await catch_up(telnet)
        for zone, method, arguments, attribute in calls:
            part, name = method.split(".")
            owner = getattr(receiver.zones[zone], part)
            written.clear()
            await getattr(owner, f"async_{name}")(*arguments)
            await catch_up(telnet)
            results.append({"wire": list(written), "read": attribute and attrgetter(attribute)(owner)})
        await receiver.async_telnet_disconnect()
    print(json.dumps({"commands": commands_of(receiver), "results": results}))


asyncio.run(main(int(sys.argv[1]), sys.argv[2], json.loads(sys.argv[3])))
