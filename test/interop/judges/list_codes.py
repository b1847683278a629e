"""Prints the codes that somebody else's client knows, as JSON: by list, each code with the client's name for it.

usage: list_codes.py CLIENT

Nothing is connected to. The clients live in three environments, hence the late imports.
"""

import json
import sys
from pathlib import Path


def by_value(members):
    return {member.value: member.name for member in members}


def aioonkyo():
    from aioonkyo import HDMIOutputParam, InputSourceParam, ListeningModeParam

    lists = {"inputs": InputSourceParam, "modes": ListeningModeParam, "outputs": HDMIOutputParam}
    return {name: {member.raw.decode(): member.name for member in members} for name, members in lists.items()}


def ynca():
    from ynca import BandDab, BandTun, Input, SoundPrg

    lists = {"inputs": Input, "modes": SoundPrg, "bands": [*BandTun, *BandDab]}
    return {name: by_value(one for one in members if one.name != "UNKNOWN") for name, members in lists.items()}


def anthemav():
    from anthemav.protocol import LOOKUP, ALM_NUMBER_x40

    def codes(command):
        return {code: name for code, name in LOOKUP[command].items() if code != "description"}

    return {
        "x20 modes": codes("Z1ALM"),
        "x40 modes": {f"{number:02}": name for name, number in ALM_NUMBER_x40.items()},
        "formats": codes("Z1AIF"),
        "channels": codes("Z1AIC"),
        "resolutions": codes("Z1VIR"),
    }


def nad_receiver():
    from nad_receiver.nad_fake_transport import Fake_NAD_C_356BE_Transport

    # It has no list, but its stand-in for an amplifier steps through the inputs.
    amplifier = Fake_NAD_C_356BE_Transport()
    amplifier.communicate("Main.Power=On")
    names = [amplifier.communicate("Main.Source+").split("=")[1] for _ in range(20)]
    return {"inputs": {name: name for name in names}}


def aiopjlink():
    from aiopjlink import Sources

    return {"inputs": {f"{kind.value}{n}": f"{kind.name} {n}" for kind in Sources.Mode for n in range(1, 10)}}


def epson_projector():
    from epson_projector.const import CMODE_LIST, SOURCE_LIST

    return {"inputs": SOURCE_LIST, "modes": CMODE_LIST}


def benqprojector():
    import benqprojector as client

    models = [json.loads(file.read_text()) for file in Path(client.__file__).with_name("configs").glob("*.json")]
    lists = {"inputs": "video_sources", "modes": "picture_modes"}
    return {name: {code: code for model in models for code in model.get(key, [])} for name, key in lists.items()}


def pyjvcprojector():
    from jvcprojector import command

    def codes(kind):
        series = kind.parameter.values() if isinstance(kind.parameter, dict) else [kind.parameter]
        return {code: str(name) for one in series for code, name in one._read.items()}

    return {"inputs": codes(command.Input), "modes": codes(command.PictureMode), "hdr": codes(command.Hdr)}


def lg_rs232_tv():
    from lg_rs232_tv import const

    return {
        "inputs": by_value(const.InputSource),
        "older inputs": by_value(const.LegacyInputSource),
        "sound modes": by_value(const.SoundMode),
        "picture modes": by_value(const.PictureMode),
    }


def denonavr():
    from denonavr.const import SOUND_MODE_MAPPING, TELNET_SOURCES

    modes = {code: group for group, codes in SOUND_MODE_MAPPING.items() for code in codes}
    return {"inputs": {code: code for code in TELNET_SOURCES}, "modes": modes}


def arcam_fmj():
    from arcam.fmj import codecs, models

    lists = {
        "2ch modes": codecs.DecodeMode2CH,
        "mch modes": codecs.DecodeModeMCH,
        "formats": codecs.IncomingAudioFormat,
        "channels": codecs.IncomingAudioConfig,
    }
    found = {}
    for unit in ["AVR450", "AVR850", "AVR30", "SA30", "ST60"]:
        inputs = codecs.SOURCE_CODES[models.api_model_for(unit), 1]
        found[f"{unit} inputs"] = {code.hex().upper(): source.name for source, code in inputs.items()}
        for name, members in lists.items():
            own = [member for member in members if not member.version or unit in member.version]
            found[f"{unit} {name}"] = {f"{member.value:02X}": member.name for member in own}
    return found


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]]()))
