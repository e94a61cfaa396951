"""Bad input, undecided searches, and Ctrl-C."""

import itertools
import multiprocessing
import pickle
import signal
import subprocess
import sys

import pytest

import zpat
from zpat import Factor, InputError, Pattern, Undecided

# This search takes far longer than any test waits.
HARD_PATTERN = "abcdefghijkl.lkjihgfedcba.acegik.bdfhjl"
HARD_WORD = "Z18"
HARD_ITEM = f"{HARD_PATTERN}\n  occurs-in {HARD_WORD}\n"


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Pattern(""), InputError, "expected a pattern"),
        (lambda: Pattern([]), InputError, "expected a pattern"),
        (lambda: Pattern("a(b"), InputError, "never closed"),
        (lambda: Pattern("aba\nxx"), InputError, "one line"),
        (lambda: Pattern(121), TypeError, "finite sequence, not int"),
        (lambda: Pattern({1, 2}), TypeError, "not set"),
        (lambda: Pattern([[1]]), TypeError, "unhashable"),
        (lambda: Pattern("aba").embed({"c": 1}), InputError, "no variable 'c'"),
        (lambda: Pattern("aba").embed({"a": 1}), InputError, "b has no rank"),
        (lambda: Pattern("aba").embed([1, 2, 1]), InputError, "one rank for each variable"),
        (lambda: Pattern("aba").embed([0, 1]), InputError, "65,535"),
        (lambda: Pattern("aba").embed([-1, 1]), InputError, "rank -1"),
        (lambda: Pattern("aba").embed([1.5, 1]), TypeError, "float"),
        (lambda: Pattern("aba").is_unavoidable(timeout=-1), InputError, "timeout"),
        (lambda: Pattern("aba").is_unavoidable(timeout=float("nan")), InputError, "timeout"),
        (lambda: Pattern("xx").find_in(itertools.count()), TypeError, "finite sequence"),
        (lambda: Pattern("xx").find_in("0#0"), InputError, "comment"),
        (lambda: Pattern("xx").is_avoidable_on(-2), InputError, "letters -2"),
        (lambda: Pattern("xx").explain("pdf"), InputError, "no format"),
        (lambda: Factor("11"), InputError, "not a factor"),
        (lambda: Factor("Z2") + Factor("Z2"), InputError, "not a factor"),
        (lambda: Factor([2**64]), InputError, "out of range"),
        (lambda: Factor("Z99").letters(), InputError, "more than"),
        (lambda: zpat.explain("aba\na:"), InputError, "line 2"),
        (lambda: zpat.check(b"aba"), TypeError, "bytes"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause) as caught:
        call()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize("word", ["9 10 11", "010..."])
def test_a_doubtful_reading_warns_at_the_call(word):
    with pytest.warns(zpat.AmbiguityWarning) as caught:
        Pattern("Z3").find_in(word)
    assert [warning.filename for warning in caught] == [__file__] * 2


def test_an_undecided_search_raises():
    with pytest.raises(Undecided, match="ran out of time") as caught:
        Pattern(HARD_PATTERN).find_in(HARD_WORD, timeout=0.01)
    assert pickle.loads(pickle.dumps(caught.value)).reason == "time"

    large = Pattern([position & -position for position in range(1, 2**15)])
    for search in [large.is_unavoidable, large.find_ranks, large.repair, large.index, large.index_bounds]:
        with pytest.raises(Undecided):
            search(timeout=0)


def test_bounds_are_not_taken_for_the_index():
    pattern = Pattern("abcdbadc")
    bounds = pattern.index_bounds(timeout=0)
    assert bounds.lower < bounds.upper
    with pytest.raises(Undecided, match=f"from {bounds.lower} to {bounds.upper}"):
        pattern.index(timeout=0)


def test_an_undecided_answer_in_a_report_is_not_false():
    large = Pattern([position & -position for position in range(1, 2**15)])
    clause, verdict = zpat.check(f"{HARD_ITEM}{large}", timeout=0)
    assert verdict.verdict == "unknown"
    for answer in [clause.details["occurrences"][0]["found"], verdict.ranks, verdict.details["index"]]:
        assert pickle.loads(pickle.dumps(answer)) is zpat.UNKNOWN
        with pytest.raises(Undecided):
            bool(answer)


# The signal comes from another Python thread, which can only run if the search has released the GIL.
INTERRUPTED = """
import os, signal, threading, time, zpat

def interrupt():
    while time.process_time() < start + 0.5:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
start = time.process_time()
threading.Thread(target=interrupt).start()
try:
    {call}
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.01)
    print("every thread has stopped")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
@pytest.mark.parametrize(
    "call",
    [
        f"zpat.Pattern({HARD_PATTERN!r}).find_in({HARD_WORD!r}, timeout=None)",
        f"zpat.check({HARD_ITEM * 3!r}, timeout=None)",
        f"zpat.explain({HARD_ITEM!r}, timeout=None)",
    ],
    ids=["find_in", "check", "explain"],
)
def test_ctrl_c_stops_a_search(call):
    program = INTERRUPTED.format(call=call)
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=120, check=True)
    assert ran.stdout == "every thread has stopped\n"


def test_ctrl_c_stops_the_command():
    def restore_the_signal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [sys.executable, "-m", "zpat", "check", "--format", "json", "-"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, **pipes, bufsize=0, preexec_fn=restore_the_signal) as process:  # noqa: PLW1509
        process.stdin.write(b"aba\nxx\n")
        assert b'"unavoidable"' in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == -signal.SIGINT


def test_check_works_in_a_forked_process():
    """Sage's `@parallel` forks, and a child has none of its parent's threads."""
    reports = zpat.check("aba\nxx")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(zpat.check, ["aba\nxx"]).get(timeout=60) == reports
