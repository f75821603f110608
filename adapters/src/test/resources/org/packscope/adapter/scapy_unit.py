"""Control units on scapy's ISO-TP and UDS, behind python-can's slcan. Argument: a serial port."""

import sys
import threading
import time

from scapy.config import conf

conf.contribs["CANSocket"] = {"use-python-can": True}

from scapy.contrib.automotive.uds import UDS, UDS_NR, UDS_RDBI, UDS_RDBIPR
from scapy.contrib.cansocket_python_can import PythonCANSocket
from scapy.contrib.isotp.isotp_soft_socket import ISOTPSoftSocket


def serve(unit):
    while True:
        request = unit.recv()
        if request is None:
            continue
        identifiers = request[UDS_RDBI].identifiers
        answer = UDS() / UDS_RDBIPR(dataIdentifier=identifiers[0])
        if len(identifiers) > 1:
            unit.send(answer / bytes(request))
        elif identifiers == [0x202A]:
            unit.send(UDS() / UDS_NR(requestServiceId=0x22, negativeResponseCode=0x78))
            time.sleep(0.3)
            unit.send(answer / bytes(range(243)))
        else:
            unit.send(UDS() / UDS_NR(requestServiceId=0x22, negativeResponseCode=0x31))


for addresses in (
    dict(tx_id=0x762, rx_id=0x761),
    dict(tx_id=0x18DAF101, rx_id=0x18DA01F1),
    dict(tx_id=0x607, rx_id=0x6F1, ext_address=0xF1, rx_ext_address=0x07),
):
    bus = PythonCANSocket(bustype="slcan", channel=sys.argv[1], bitrate=500000, sleep_after_open=0)
    socket = ISOTPSoftSocket(bus, bs=5, stmin=1, padding=True, basecls=UDS, **addresses)
    threading.Thread(target=serve, args=(socket,), daemon=True).start()
print("ready", flush=True)
sys.stdin.read()
