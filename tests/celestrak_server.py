"""A stand-in for CelesTrak, on loopback."""

import contextlib
import http.server
import threading

HEADER = (
    "OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,"
    "MEAN_ANOMALY,NORAD_CAT_ID,BSTAR"
)
REPLY = f"{HEADER}\r\nMADE UP,2026-03-20T06:00:00.000000,14.3,.001,98.4,10,20,30,100123,.1E-3\r\n"


@contextlib.contextmanager
def celestrak(monkeypatch):
    """The server has the `asked` paths, and a `reply` of status and text that can be changed."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            status, text = server.reply
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            self.wfile.write(text.encode())

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked = []
        server.reply = (200, REPLY)
        monkeypatch.setenv("HILLFRAME_CELESTRAK_URL", f"http://127.0.0.1:{server.server_port}/gp.php")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        thread = threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01})
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
