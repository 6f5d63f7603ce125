"""Starts JupyterLab, and makes it show syntax errors.

The Deno kernel answers a cell that it cannot parse with a bare "Execution failed" and no output,
so the cell seems to have run. We ask `deno lint` what is wrong, and send that as the cell's error.
"""

import json
import os
import re
import subprocess
import sys

from jupyter_server.services.kernels.connection.base import deserialize_msg_from_ws_v1
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyterlab.labapp import main

LINT = ["lint", "--no-config", "--ext=ts", "--rules-tags=", "--rules-include=no-debugger", "-"]
UNKNOWN = "This cell was not run. Look for a syntax error in it."


def explain(deno, code):
    """The most telling syntax error in the code, with its line."""
    try:
        report = subprocess.run(
            [deno, *LINT],
            input=code,
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "NO_COLOR": "1"},
            timeout=10,
        ).stderr
    except (OSError, subprocess.TimeoutExpired):
        return UNKNOWN
    errors = re.findall(r"SyntaxError: .*(?:\n *\d* \|.*)*", report)
    # A missing brace is reported last, after the errors that follow from it.
    errors.sort(key=lambda error: "<eof>" not in error)
    return f"{errors[0]}\nThis cell was not run." if errors else UNKNOWN


class ExplainingConnection(ZMQChannelsWebsocketConnection):
    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.unanswered = {}

    def handle_incoming_message(self, incoming_msg):
        # JupyterLab speaks this protocol. Other clients get the plain message UNKNOWN.
        if self.subprotocol == "v1.kernel.websocket.jupyter.org":
            _, (header, _, _, content, *_) = deserialize_msg_from_ws_v1(incoming_msg)
            header = json.loads(header)
            if header["msg_type"] == "execute_request":
                self.unanswered[header["msg_id"]] = json.loads(content)["code"]
        super().handle_incoming_message(incoming_msg)

    def handle_outgoing_message(self, stream, outgoing_msg):
        _, (_, header, parent, _, content, *_) = self.session.feed_identities(outgoing_msg)
        if json.loads(header)["msg_type"] == "execute_reply":
            self.before_reply(json.loads(parent), json.loads(content))
        super().handle_outgoing_message(stream, outgoing_msg)

    def before_reply(self, request, reply):
        code = self.unanswered.pop(request["msg_id"], "")
        if reply.get("evalue") == "Execution failed" and not reply.get("traceback"):
            lines = explain(self.kernel_manager.kernel_spec.argv[0], code).split("\n")
            error = {"ename": "SyntaxError", "evalue": lines[0], "traceback": lines}
            message = self.session.msg("error", error, parent=request)
            super().handle_outgoing_message("iopub", self.session.serialize(message))


if __name__ == "__main__":
    sys.argv.append("--ServerApp.kernel_websocket_connection_class=__main__.ExplainingConnection")
    main()
