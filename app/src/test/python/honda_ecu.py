"""Honda's two batteries on scapy's ISO-TP and UDS, as a peer that shares no code with Packscope.

Frames pass as ID#DATA lines on standard input and output. A flow control that comes more than
100 ms after the request is ignored, so the answer is dropped.
"""

import queue
import sys
import threading
import time

from scapy.contrib.automotive.uds import UDS, UDS_RDBI, UDS_RDBIPR
from scapy.contrib.isotp.isotp_soft_socket import ISOTPSoftSocket
from scapy.layers.can import CAN

DEADLINE_SECONDS = 0.1
PACK = {
    0xDA50: "0105 64",
    0xDA51: "00000064 00000003 00000003",
    0xDA52: "16 0B 1E 000A",
    0xDA53: "000F4240",
    0xDA54: "00004E20",
    0xDA55: "00 00 00 000001 000002 000000 000000",
    0xDA56: "004D",
    0xDA57: "0005 0004 0015 0034 0014 0032",
}
CAR = {0x202A: "00" * 242 + "FC"}
output = threading.Lock()


def say(line):
    with output:
        print(line, flush=True)


class Tap:
    """The little of a CAN socket that scapy's ISO-TP needs."""

    closed = False

    def __init__(self):
        self.frames = queue.SimpleQueue()

    def select(self, sockets, _timeout):
        return [] if self.frames.empty() else sockets

    def recv(self):
        return self.frames.get()

    def send(self, frame):
        say(f"{frame.identifier:08X}#{bytes(frame.data).ljust(8, b'U').hex()}")


taps = {}


def socket(receive_id, send_id):
    taps[receive_id] = Tap()
    return ISOTPSoftSocket(taps[receive_id], tx_id=send_id, rx_id=receive_id, basecls=UDS)


def serve(requests, answers, identifiers):
    while True:
        request = requests.recv()
        if request is not None and UDS_RDBI in request:
            identifier = request.identifiers[0]
            data = bytes.fromhex(identifiers[identifier])
            answers.send(UDS() / UDS_RDBIPR(dataIdentifier=identifier) / data)


def main():
    pack = socket(0x18DAD5F1, 0x18DAF1D5)
    functional = socket(0x18DBEFF1, 0x18DAF101)
    physical = socket(0x18DA01F1, 0x18DAF101)
    for ends in (pack, pack, PACK), (functional, physical, CAR):
        threading.Thread(target=serve, args=ends, daemon=True).start()
    say("ready")
    asked = 0
    for line in sys.stdin:
        digits, data = line.strip().split("#")
        identifier = int(digits, 16)
        if not data.startswith("3"):
            asked = time.monotonic()
        elif time.monotonic() - asked > DEADLINE_SECONDS:
            continue
        if identifier in taps:
            frame = CAN(identifier=identifier, flags="extended", data=bytes.fromhex(data))
            taps[identifier].frames.put(frame)


main()
