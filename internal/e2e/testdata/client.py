"""What jupyter_kernel_test leaves out: transports, keys, interrupts, input and the kernel's life."""

import select
import signal
import subprocess
import sys
import unittest

from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

TIMEOUT = 30


class ClientTests(unittest.TestCase):
    def start(self, **options):
        self.manager = KernelManager(kernel_name="goppa", **options)
        self.manager.start_kernel()
        self.addCleanup(lambda manager: manager.has_kernel and manager.shutdown_kernel(now=True), self.manager)
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(TIMEOUT)

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=TIMEOUT)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def published(self, request, kind):
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request and message["msg_type"] == kind:
                return message["content"]

    def value(self, code):
        request = self.client.execute(code)
        self.assertEqual(self.reply(request)["status"], "ok")
        return self.published(request, "execute_result")["data"]["text/plain"]

    def test_signature_schemes(self):
        for scheme, key in [("hmac-sha256", b""), ("hmac-sha512", b"k"), ("hmac-sha3_256", b"k")]:
            with self.subTest(scheme=scheme, key=key):
                self.start(session=Session(signature_scheme=scheme, key=key))
                self.assertEqual(self.value("6*7"), "42")

    def test_restart(self):
        for address in [{}, {"transport": "ipc", "ip": "kernel"}]:
            self.start(**address)
            for killed in [False, True]:
                with self.subTest(killed=killed, **address):
                    self.assertEqual(self.value("x = 5; x"), "5")
                    self.manager.restart_kernel(now=killed)
                    self.client.wait_for_ready(TIMEOUT)
                    reply = self.reply(self.client.execute("x"))
                    self.assertEqual((reply["ename"], reply["execution_count"]), ("NameError", 1))

    def test_interrupt(self):
        self.start()
        for interrupt in [self.manager.interrupt_kernel, lambda: self.manager.signal_kernel(signal.SIGINT)]:
            for forever in ["while True: pass", "while True: print(x)", "sleep(1000)", "input()"]:
                with self.subTest(forever=forever):
                    request = self.client.execute("x = 7; print(x)\n" + forever, allow_stdin=True)
                    self.published(request, "stream")
                    interrupt()
                    self.assertEqual(self.published(request, "error")["ename"], "KeyboardInterrupt")
                    self.assertEqual(self.reply(request)["status"], "error")
                    self.assertEqual(self.value("x"), "7")

    def test_input(self):
        self.start()
        request = self.client.execute("input('Who? ')", allow_stdin=True)
        self.assertEqual(self.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"], "Who? ")
        self.client.input("Évariste")
        self.assertEqual(self.published(request, "execute_result")["data"]["text/plain"], "'Évariste'")

    def test_error_aborts_the_queue(self):
        self.start()
        requests = [self.client.execute(code) for code in ["x = 1; input(); 1/0", "x = 2", "x = 3"]]
        self.client.get_stdin_msg(timeout=TIMEOUT)
        self.client.input("")
        self.assertEqual([self.reply(r)["status"] for r in requests], ["error", "aborted", "aborted"])
        self.assertEqual(self.value("x"), "1")

    def test_heartbeat(self):
        self.start()
        heart = self.manager.connect_hb()
        self.addCleanup(heart.close, linger=0)
        heart.send(b"ping")
        self.assertTrue(heart.poll(TIMEOUT * 1000))
        self.assertEqual(heart.recv(), b"ping")

    def test_shutdown(self):
        self.start()
        self.published(self.client.execute("while True: pass"), "execute_input")
        request = self.client.shutdown()
        self.assertEqual(self.manager.provisioner.process.wait(TIMEOUT), 0)
        self.assertEqual(self.client.get_control_msg(timeout=TIMEOUT)["content"], {"status": "ok", "restart": False})
        self.published(request, "shutdown_reply")
        self.assertEqual(self.published(request, "status")["execution_state"], "idle")

    def test_kernel_does_not_outlive_jupyter(self):
        launcher = (
            "import os; from jupyter_client.manager import start_new_kernel; "
            "kept = start_new_kernel(kernel_name='goppa'); os._exit(0)"
        )
        # The kernel inherits the pipe, which therefore ends only when the kernel does.
        with subprocess.Popen([sys.executable, "-c", launcher], stdout=subprocess.PIPE) as jupyter:
            self.assertEqual(jupyter.wait(TIMEOUT), 0)
            self.assertTrue(select.select([jupyter.stdout], [], [], TIMEOUT)[0])
            self.assertEqual(jupyter.stdout.read(), b"")


if __name__ == "__main__":
    unittest.main(verbosity=2)
