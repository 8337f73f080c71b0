namespace MirrorHop.SystemTests;

/// <summary>Output through a real process's descriptors, and under signals. Each script checks itself.</summary>
public sealed class StreamTests(Installation tool) : IDisposable
{
    private const string Prelude = """
        trap 'echo "failed: $BASH_COMMAND" >&2' ERR
        set -E
        export TMPDIR=$PWD
        room=$EXAMPLES/paper-base.toml
        exits() { local wanted=$1 found=0; shift; "$@" || found=$?; test $found = $wanted; }
        soon() { for _ in {1..1200}; do "$@" && return; sleep 0.05; done; false; }
        is_plan() { mirrorhop simulate "$1" --slots 1 >/dev/null; }
        is_searching() { test "$(grep -sc Searching progress)" -ge 2 2>/dev/null; }

        # A shell starts its background jobs deaf to Ctrl-C.
        start() { env --default-signal "$@" & job=$!; }

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void StandardStreamsAreAppendedToAndHoldOnlyTheData() =>
        Run(
            """
            mirrorhop plan "$room" --json >plan
            ln -s /proc/self/fd/1 link
            for name in /dev/stdout link log; do
                echo start >log
                mirrorhop plan "$room" --out $name >>log 2>summary
                cmp log <(echo start; cat plan)
                grep -q Mbit/s summary
            done
            mirrorhop plan "$room" --out /dev/stdout --json | cmp - plan
            mirrorhop pattern "$room" --surface 1 --user 1 --out /dev/stdout | grep -x angle_deg,gain_db >/dev/null
            mirrorhop plan "$room" --out /dev/stderr 2>data | grep Mbit/s >/dev/null
            cmp data plan
            { echo start >&3; mirrorhop plan "$room" --out /dev/fd/3; echo end >&3; } 3>log
            cmp log <(echo start; cat plan; echo end)
            mirrorhop keygen --out /dev/stdout >key
            test "$(stat -c '%a %s' key)" = '600 65'
            exits 2 mirrorhop keygen --out /dev/stdout >>key
            exits 2 mirrorhop schedule plan --key-file /dev/stdin --run r --out key <key
            mirrorhop schedule plan --key-file key --run r --count 1000000000000 --out /dev/stdout | head -1
            """
        );

    [Fact]
    public void AScenarioOnStandardInputIsReadAndNeverReplaced() =>
        Run(
            """
            cp "$room" room.toml
            cat room.toml | mirrorhop plan - --json | cmp - <(mirrorhop plan room.toml --json)
            exits 2 mirrorhop plan - --out room.toml <room.toml 2>error
            grep -q 'inputs (standard input)' error
            cmp room.toml "$room"
            exits 2 mirrorhop check - <&- 2>error
            grep -q 'standard input: it is closed' error
            exits 2 script -qec 'mirrorhop check -' /dev/null </dev/null >error
            grep -q 'standard input: it is a terminal' error
            """
        );

    [Fact]
    public void AwkwardStreamsLoseNothing() =>
        Run(
            """
            mirrorhop plan "$room" --out plan
            mirrorhop keygen --out key
            schedule=(mirrorhop schedule plan --key-file key --run r --count 50000)
            "${schedule[@]}" >whole
            { dd oflag=nonblock count=0 status=none </dev/null; "${schedule[@]}"; } | { sleep 2; cmp - whole; }

            chmod 644 key
            "${schedule[@]}" 2>/dev/full | cmp - whole
            "${schedule[@]}" 2>&- | cmp - whole
            exits 2 mirrorhop plan none 2>/dev/full
            exits 2 mirrorhop schema >&-
            for number in 3 4 5 6; do
                exits 2 mirrorhop schema --out /dev/fd/$number 3>&- 4>&- 5>&- 6>&-
            done
            """
        );

    [Fact]
    public void CtrlCReachesAReaderOrElseKeepsThePlan() =>
        Run(
            """
            search=(mirrorhop plan "$EXAMPLES/hall-16.toml")
            start "${search[@]}" --out >(cat >got; touch ended) >summary 2>progress
            soon is_searching
            kill -INT $job
            exits 130 wait $job
            soon test -e ended
            is_plan got

            # One reader has gone, as it does when the same Ctrl-C reaches it, and the other never comes.
            mkfifo unread
            exec 3> >(true)
            for name in /dev/fd/3 unread; do
                rm progress
                start "${search[@]}" --out $name >summary 2>progress
                soon is_searching
                kill -HUP $job
                exits 130 wait $job
                grep -q Mbit/s summary
                is_plan "$(sed -n 's/.*it is in //p' progress)"
            done
            """
        );

    [Fact]
    public void AnInterruptedPlanDoesNotReplaceAnInput() =>
        Run(
            """
            cp "$EXAMPLES/hall-16.toml" plan.interrupted.json
            echo old >plan.json
            start mirrorhop plan plan.interrupted.json --out plan.json 2>progress
            soon is_searching
            kill -TERM $job
            exits 130 wait $job
            cmp plan.interrupted.json "$EXAMPLES/hall-16.toml"
            test "$(cat plan.json)" = old
            is_plan "$(sed -n 's/.*it is in //p' progress)"
            """
        );

    [Fact]
    public void NoSignalLeavesPartOfASecret() =>
        Run(
            """
            mirrorhop plan "$room" --out plan
            mirrorhop keygen --out key
            mkdir out
            is_writing() { test -n "$(find -L /proc/$job/fd -maxdepth 1 -type f -perm 600 -size +1M 2>/dev/null)"; }
            for signals in HUP TERM QUIT 'INT INT' KILL; do
                start mirrorhop schedule plan --key-file key --run r --count 1000000000000 --out out/secret
                soon is_writing
                for signal in $signals; do kill -$signal $job || true; done
                exits "$([[ $signals = KILL ]] && echo 137 || echo 130)" wait $job
                test -z "$(ls -A out)"
            done
            """
        );

    [Fact]
    public void WhatNativeCodePrintsStaysOffStandardOutput() =>
        Run(
            $"""
            mirrorhop plan "$room" --json >plain
            export DOTNET_STARTUP_HOOKS='{typeof(StartupHook).Assembly.Location}'
            mirrorhop plan "$room" --json | cmp - plain

            # Any other program does print it.
            dotnet --info | grep 'stray line'
            """
        );

    [Fact]
    public void ASolverThatCannotLoadIsExplained() =>
        Run(
            """
            program=$(find "$(dirname "$(command -v mirrorhop)")" -name MirrorHop.Cli.dll)
            cp -r "$(dirname "$program")" copy
            solver=$(echo copy/runtimes/linux-"$(uname -m | sed 's/x86_/x/; s/aarch/arm/')"/native/libhighs.so.1)
            explains() {
                exits 1 dotnet copy/MirrorHop.Cli.dll plan "$room" 2>error
                grep -q 'HiGHS solver did not load' error
                grep -q "$1" error
                exits 1 grep -q 'fault in MirrorHop' error
            }
            truncate -s 100000 $solver
            explains 'cut short'
            seq 1000 >$solver
            explains 'invalid ELF header'
            rm $solver
            explains 'No such file'
            """
        );

    private void Run(string script) => tool.Shell(scratch.Root, Prelude + script).Succeeded();
}
