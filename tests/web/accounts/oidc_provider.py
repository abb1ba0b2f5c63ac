"""A small OpenID Connect provider on loopback, which can be told to misbehave."""

import json
import time
from base64 import b64encode, urlsafe_b64encode
from contextlib import contextmanager
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from secrets import token_hex
from threading import Thread
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import RSAKey

CLIENT_ID, CLIENT_SECRET = "timetable", "a-test-secret"
KEY, OTHER_KEY = (RSAKey.generate_key(2048, {"kid": "one"}) for _ in range(2))


class Provider(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.person = {"sub": "1", "email": "grace@example.org", "email_verified": True}
        self.claim_overrides = {}  # For the ID token. A value of None omits the claim.
        self.key = KEY  # With None, tokens are not signed.
        self.grants = {}

    def id_token(self, nonce):
        now = int(time.time())
        defaults = {
            "iss": self.issuer,
            "aud": CLIENT_ID,
            "iat": now,
            "exp": now + 600,
            "nonce": nonce,
        }
        claims = {
            name: value
            for name, value in (defaults | self.person | self.claim_overrides).items()
            if value is not None
        }
        if self.key:
            return jwt.encode({"alg": "RS256", "kid": "one"}, claims, self.key)
        return "".join(
            f"{_base64(json.dumps(part).encode())}." for part in ({"alg": "none"}, claims)
        )


@contextmanager
def running_provider():
    with Provider() as provider:
        Thread(target=provider.serve_forever, args=[0.01]).start()
        try:
            yield provider
        finally:
            provider.shutdown()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, address = self.server, urlsplit(self.path)
        if address.path == "/authorization":
            query, code = dict(parse_qsl(address.query)), token_hex()
            provider.grants[code] = query
            callback_url = (
                f"{query['redirect_uri']}?{urlencode({'code': code, 'state': query['state']})}"
            )
            return self._respond(302, {}, Location=callback_url)
        routes = ("authorization", "token", "userinfo")
        documents = {
            "/keys": {"keys": [KEY.as_dict(private=False)]},
            "/userinfo": provider.person,
            "/.well-known/openid-configuration": {
                "issuer": provider.issuer,
                "jwks_uri": f"{provider.issuer}/keys",
                "id_token_signing_alg_values_supported": ["RS256", "none"],
                **{f"{route}_endpoint": f"{provider.issuer}/{route}" for route in routes},
            },
        }
        return self._respond(200 if address.path in documents else 404, documents.get(address.path))

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        grant = self.server.grants.pop(form.get("code"), None)
        credentials = b64encode(f"{CLIENT_ID}:{CLIENT_SECRET}".encode()).decode()
        if not (
            grant
            and self.headers["Authorization"] == f"Basic {credentials}"
            and form["redirect_uri"] == grant["redirect_uri"]
            and _base64(sha256(form["code_verifier"].encode()).digest()) == grant["code_challenge"]
        ):
            return self._respond(400, {"error": "invalid_grant"})
        token = {"access_token": token_hex(), "token_type": "Bearer"}
        return self._respond(200, token | {"id_token": self.server.id_token(grant["nonce"])})

    def _respond(self, status, document, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(document).encode())

    def log_message(self, *args):
        pass


def _base64(data):
    return urlsafe_b64encode(data).decode().rstrip("=")
