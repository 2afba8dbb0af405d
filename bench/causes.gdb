# Prints the CPU time that a run spends on finding its causes. docs/reports.md has the command.
handle SIGPIPE nostop noprint pass
set print thread-events off
set print inferior-events off
break pidflo::conformance::find_causes
run
python
def cpu_seconds():
    with open(f"/proc/{gdb.selected_inferior().pid}/schedstat") as file:
        return int(file.read().split()[0]) / 1e9
start = cpu_seconds()
gdb.execute("finish")
print(f"find_causes: {cpu_seconds() - start:.3f} s")
end
continue
