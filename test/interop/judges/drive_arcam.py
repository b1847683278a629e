"""Sets each setting that arcam-fmj has for the unit on a loopback port, and prints what it sent and read back."""

import asyncio
import json
import sys
from datetime import timedelta
from enum import Enum

from arcam.fmj import client as client_module, codecs, models, rc5
from arcam.fmj.client import Client
from arcam.fmj.commands import CommandCodes
from arcam.fmj.errors import ResponseException, UnsupportedCommand, UnsupportedZone
from arcam.fmj.state import State

# Its half second is too short for a busy machine.
client_module._REQUEST_TIMEOUT = timedelta(seconds=8)

VALUES = {
    "volume": [0, 45, 99],
    "mute": [True, False],
    "direct_mode": [True, False],
    "display_brightness": list(codecs.DisplayBrightness),
    "treble_equalization": [-12, 5],
    "bass_equalization": [-3, 12],
    "balance": [-6, 2],
    "subwoofer_trim": [-1.5, 10],
    "sub_stereo_trim": [-10, 0],
    "lipsync_delay": [5, 250],
    "compression": list(codecs.CompressionMode),
    "imax_enhanced": list(codecs.ImaxEnhancedMode),
    "room_equalization": [codecs.RoomEqMode.EQ1, codecs.RoomEqMode.OFF],
    "dolby_audio": list(codecs.DolbyAudioMode),
    "video_selection": list(codecs.VideoSelection),
    "hdmi_output": list(codecs.HdmiOutput),
    "dolby_pliix_panorama": [True, False],
}


class RecordingClient(Client):
    """Keeps the commands that are no queries."""

    written: str | None = None

    async def request_raw(self, request, priority=0):
        data = getattr(request, "data", b"\xf0")
        if priority == 0 and data != b"\xf0":
            self.written = bytes([0x21, request.zn, request.cc, len(data), *data, 0x0D]).hex(" ").upper()
        return await super().request_raw(request, priority)


def plain(value):
    return value.name if isinstance(value, Enum) else value


async def drive(state, steps):
    client = state.client

    async def attempt(setting, value, method=None):
        if getattr(value, "version", None) and state.model not in value.version:
            return
        client.written = None
        step = {"zone": state.zn, "setting": setting, "value": plain(value), "refused": False}
        try:
            await getattr(state, method or f"set_{setting}")(*([] if value is None else [value]))
        except ResponseException:
            step["refused"] = True
        except (UnsupportedCommand, UnsupportedZone, ValueError):
            return
        # The report of the change comes ahead of this answer.
        await client.request(1, CommandCodes.POWER, b"\xf0")
        getter = getattr(state, f"get_{setting}", None)
        if client.written:
            steps.append({**step, "sent": client.written, **({"read": plain(getter())} if getter else {})})

    def keys_of(table):
        return table.get((models.api_model_for(state.model), state.zn), {})

    await attempt("power", True)
    for source in state.get_source_list():
        await attempt("source", source)
    if keys_of(rc5.RC5CODE_DECODE_MODE_2CH):
        for source, signal, table in [
            (codecs.SourceCodes.BD, "mch", rc5.RC5CODE_DECODE_MODE_MCH),
            (codecs.SourceCodes.CD, "2ch", rc5.RC5CODE_DECODE_MODE_2CH),
        ]:
            await attempt("source", source)
            for mode in keys_of(table):
                await attempt(f"decode_mode_{signal}", mode)
        await attempt("source", codecs.SourceCodes.FM)
        await attempt("tuner_preset", 10)
    for setting, values in VALUES.items():
        for value in values:
            await attempt(setting, value)
    for step in ["dec_volume", "inc_volume"]:
        await attempt(step, None, step)
    for key in keys_of(rc5.RC5CODE_NAVIGATION):
        await attempt("key", key, "send_navigation")
    for key in keys_of(rc5.RC5CODE_PLAYBACK):
        await attempt("key", key, "send_playback")
    await attempt("power", False)


async def main(port):
    client = RecordingClient("127.0.0.1", port)
    await client.start()
    reading = asyncio.create_task(client.process())
    steps = []
    async with State(client, 1) as main_zone, State(client, 2) as zone2:
        await main_zone.update()
        found = {"model": main_zone.model, "power": main_zone.get_power(), "mute": main_zone.get_mute()}
        if main_zone.model in models.APIVERSION_ZONE2_SERIES:
            await drive(zone2, steps)
        await drive(main_zone, steps)
    reading.cancel()
    print(json.dumps({"found": found, "steps": steps}))


asyncio.run(main(int(sys.argv[1])))
