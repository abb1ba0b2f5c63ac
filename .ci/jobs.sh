# Runs commands side by side, and prints the output of each in one piece. Needs $scratch.

job_names=() job_ids=()

start_job() {
    set -m  # A process group of its own, so that it can be stopped together with its children.
    ("${@:2}") </dev/null >"$scratch/job-${#job_ids[@]}" 2>&1 &
    set +m
    job_names+=("$1") job_ids+=($!)
}

finish_jobs() {
    local number outcome failed=0
    for number in "${!job_ids[@]}"; do
        outcome=done
        wait "${job_ids[number]}" || { outcome=FAILED failed=1; }
        unset "job_ids[number]"
        echo "== ${job_names[number]}: $outcome by $SECONDS s"
        cat "$scratch/job-$number"
    done
    job_names=()
    return $failed
}

stop_jobs() {
    local id
    for id in "${job_ids[@]}"; do kill -- "-$id" 2>/dev/null || true; done
}
