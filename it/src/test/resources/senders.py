"""Prints, as JSON, zones and messages with what dkimpy and pyspf make of them. It asks no DNS server."""
import base64
import json
import subprocess
import time
from unittest import mock

import dkim
import nacl.signing
import spf

HELO = "client.example.org"
CLIENTS = ["127.0.0.1", "203.0.113.9", "2001:db8::9"]
zone = []


def lookup(name, kind, *_):
    data = [d for n, k, d in zone if n == name.lower().rstrip(".") and k == kind]
    shape = {"TXT": lambda d: [d.encode()], "MX": lambda d: (10, d)}.get(kind, lambda d: d)
    return [((name, kind), shape(d)) for d in data]


spf.DNSLookup = lookup


def key_record(name, timeout=0):
    return next((data[0] for _, data in lookup(name.decode(), "TXT")), None)


def openssl(*args, given=None):
    return subprocess.run(["openssl", *args], input=given, capture_output=True, check=True).stdout


def publish(selector, tags, key):
    zone.append((selector + "._domainkey.signer.example", "TXT", tags + "p=" + base64.b64encode(key).decode()))


RSA, SHORT = openssl("genrsa", "-traditional", "2048"), openssl("genrsa", "-traditional", "512")
ED = nacl.signing.SigningKey.generate()
publish("rsa", "v=DKIM1; k=rsa; ", openssl("rsa", "-pubout", "-outform", "DER", given=RSA))
publish("bare", "", openssl("rsa", "-RSAPublicKey_out", "-outform", "DER", given=RSA))
publish("short", "", openssl("rsa", "-pubout", "-outform", "DER", given=SHORT))
publish("ed", "v=DKIM1; k=ed25519; ", bytes(ED.verify_key))
publish("revoked", "v=DKIM1; ", b"")
zone.append(("_dmarc.signer.example", "TXT", "v=DMARC1; p=reject"))

HEAD = "From: Kim <kim@signer.example>\r\nTo: you@example.test\r\nSubject: Lunch\r\n"
PLAIN = HEAD + "\r\nShall we?\r\n"
SIGNED = "from from to subject date message-id mime-version content-type content-transfer-encoding x-spam-score"


def sign(text, selector="rsa", forms="relaxed/relaxed", algorithm="rsa-sha256", ahead=0, **more):
    message = text.encode()
    key = {"ed": base64.b64encode(bytes(ED)), "short": SHORT}.get(selector, RSA)
    with mock.patch("time.time", return_value=time.time() + ahead):
        return dkim.sign(message, selector.encode(), b"signer.example", key,
                         canonicalize=forms.encode().split(b"/"), signature_algorithm=algorithm.encode(),
                         include_headers=SIGNED.encode().split(), **more) + message


SHAPES = {
    "plain": PLAIN,
    "spaces": HEAD.replace("Lunch", " two \r\n\t lines\t") + "\r\n a  b \t\r\n.dot\r\n\r\n\r\n",
    "8-bit": HEAD.replace("Lunch", "Grüße à 日本") + "\r\nGrüße\r\n",
    "empty": HEAD + "\r\n",
    "long": HEAD + "\r\n" + "a line  with spaces \r\n\r\n" * 3000,
    "hidden header": "X-Spam-Score: 1\r\n" + PLAIN,
    "rewritten by James": "Mime-Version: 1.0 (Mail 16)\r\nContent-Type: multipart/mixed; boundary=b\r\n" + HEAD
    + "\r\n--b\r\n\r\nHi\r\n--b--\r\n",
}
messages = {}
for shape, text in SHAPES.items():
    for forms in ["simple/simple", "relaxed/relaxed"]:
        for selector, algorithm in [("rsa", "rsa-sha256"), ("ed", "ed25519-sha256")]:
            messages[f"{shape}, {forms}, {selector}"] = sign(text, selector, forms, algorithm)
for selector, algorithm in [("rsa", "rsa-sha256"), ("ed", "ed25519-sha256")]:
    good = sign(PLAIN, selector, algorithm=algorithm)
    messages["other body, " + selector] = good.replace(b"Shall", b"Shan't")
    messages["other subject, " + selector] = good.replace(b"Lunch", b"Money")
    messages["second from, " + selector] = b"From: boss@signer.example\r\n" + good
for selector in ["bare", "short", "revoked", "missing"]:
    messages[selector + " key"] = sign(PLAIN, selector)
messages["ahead"] = sign(PLAIN, ahead=600)
messages["whole length"] = sign(PLAIN, length=True)
messages["identity"] = sign(PLAIN, identity=b"a=b@sub.signer.example")
messages["sha1"] = sign(PLAIN, algorithm="rsa-sha1")
messages["past the length"] = sign(PLAIN, length=True) + b"Send money.\r\n"
# These hold for dkimpy, and are "policy" for PEP.
STRICTER = {"sha1", "past the length"}


def holds(message):
    try:
        return bool(dkim.verify(message, dnsfunc=key_record))
    except dkim.DKIMException:
        return False


for name, kind, data in [
    ("host.example", "A", "127.0.0.1"), ("host.example", "A", "203.0.113.9"), ("host.example", "AAAA", "2001:db8::9"),
    ("near.example", "A", "203.0.113.77"), ("near.example", "AAAA", "2001:db8::77"), ("v4.example", "A", "192.0.2.1"),
    ("mx.example", "MX", "v4.example"), ("mx.example", "MX", "host.example"), ("old.example", "MX", "v4.example"),
    ("9.113.0.203.in-addr.arpa", "PTR", "host.example"), ("9.113.0.203.sam.list.example", "A", "127.0.0.2"),
    ("yes.example", "TXT", "v=spf1 +all"), ("no.example", "TXT", "v=spf1 -all"), ("bare.example", "TXT", "v=spf1"),
    ("loop.example", "TXT", "v=spf1 include:loop.example"), (HELO, "TXT", "v=spf1 ip4:127.0.0.1 ~all"),
    ("open.example", "TXT", "v=spf1 ip4:192.0.2.1"), ("two.example", "TXT", "v=spf1 +all"), ("two.example", "TXT", "v=spf1 -all"),
    *[("wide.example", "MX", f"h{i}.example") for i in range(11)],
]:
    zone.append((name, kind, data))
RECORDS = [
    "ip4:127.0.0.0/8 -all", "ip4:203.0.113.9 ~all", "ip6:2001:db8::/32 ?all", "ip4:0.0.0.0/0 -all", "ip6:::/0 -all",
    "a:host.example -all", "a:near.example/24//64 -all", "mx:mx.example -all", "mx:old.example mx:mx.example -all",
    "mx:wide.example -all", "ptr:host.example -all", "exists:%{ir}.%{l}.list.example -all", "include:yes.example -all",
    "include:no.example", "include:bare.example -all", "include:nowhere.example +all", "include:loop.example",
    "redirect=no.example", "redirect=nowhere.example", "-all exp=why.example", "-ALL other=thing", "ip4:1.2.3 +all",
    "nonsense +all", "include:no.example " * 9 + "include:yes.example -all", "include:no.example " * 11 + "+all",
    "include:open.example ~all", "a:n1.example a:n2.example +all", "a:n1.example a:n2.example a:n3.example +all",
]
senders = {"the null sender": "", "no record": "sam@nowhere.example", "two records": "sam@two.example"}
for number, record in enumerate(RECORDS):
    zone.append((f"d{number}.example", "TXT", "v=spf1 " + record))
    senders[record] = f"sam@d{number}.example"

print(json.dumps({
    "zone": [(n, k, "10 " + d if k == "MX" else d) for n, k, d in zone],
    "dkim": [{"name": name, "message": base64.b64encode(message).decode(), "passes": holds(message) != (name in STRICTER)}
             for name, message in messages.items()],
    "spf": [{"name": name, "client": client, "sender": sender, "result": spf.check2(client, sender, HELO)[0]}
            for client in CLIENTS for name, sender in senders.items()],
}))
