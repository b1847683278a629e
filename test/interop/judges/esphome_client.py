"""Asks a DCM-390 on the firmware's second port for its status, with aioesphomeapi, and prints what came of it.

Arguments: the port on loopback, the key or nothing, and in hex the handshake's private key and the bytes to write.
An IP address keeps aioesphomeapi from using mDNS.
"""

import asyncio
import json
import sys
from unittest.mock import patch

from aioesphomeapi import APIClient, APIConnectionError, SerialProxyParity
from noise.backends.default.diffie_hellmans import ED25519
from noise.backends.default.keypairs import KeyPair25519

INSTANCE = 1


async def main(port, key, private_key, question):
    client = APIClient("127.0.0.1", int(port), None, noise_psk=key or None)
    pair = KeyPair25519.from_private_bytes(bytes.fromhex(private_key))
    try:
        with patch.object(ED25519, "generate_keypair", return_value=pair):
            await client.connect(login=True)
    except APIConnectionError as error:
        return {"error": type(error).__name__}
    received = asyncio.Queue()
    client.subscribe_serial_proxy_data(lambda message: received.put_nowait(message.data))
    status = (await client.serial_proxy_subscribe_await_response(INSTANCE)).status.name
    answer = b""
    if status == "OK":
        await client.serial_proxy_configure_await_response(INSTANCE, 9600, parity=SerialProxyParity.EVEN)
        client.serial_proxy_write(INSTANCE, bytes.fromhex(question))
        answer = await asyncio.wait_for(received.get(), 20)
    await client.disconnect()
    return {"status": status, "answer": answer.hex()}


print(json.dumps(asyncio.run(main(*sys.argv[1:]))))
