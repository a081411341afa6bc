#!/usr/bin/env bash
# Usage: PROVE=path CHECK=path commands.sh
# A script written against release 0.1.0, which uses every flag, exit code, JSON key and CSV column.
# It never changes. It relies on no message's wording and on no choice of proof, and allows further keys and columns.
set -euo pipefail

absolute() {
    echo "$(cd "$(dirname "$1")" && pwd)/$(basename "$1")"
}

prove=$(absolute "${PROVE:?}") check=$(absolute "${CHECK:?}")
frozen=$(absolute "$(dirname "${BASH_SOURCE[0]}")/../../format-1") scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "commands.sh, line ${BASH_LINENO[${#BASH_LINENO[@]} - 2]}: $*" >&2
    exit 1
}

# Takes an exit code and a command, whose output it leaves in the files out and err.
exits() {
    local expected=$1 code=0
    shift
    "$@" >out 2>err || code=$?
    ((code == expected)) || fail "exit code $code, not $expected, from $*: $(cat err)"
}

# The last command's output has this text.
prints() {
    grep -qF -- "$1" out || fail "no $1 in: $(head -c 2000 out)"
}

# The last command's output has the bytes of this file.
prints_file() {
    cmp -s out "$1" || fail "the output differs from $1"
}

# The last command printed as many JSON values as are given, each with at least their keys and values.
prints_json() {
    jq -en --slurpfile found out --argjson frozen "$(jq -s . <<<"$*")" '
        def keeps($old): . as $new | type == ($old | type) and
            if type == "object" then all($old | keys[]; . as $k | $new | has($k) and (.[$k] | keeps($old[$k])))
            elif type == "array" then length == ($old | length) and all(keys[]; . as $i | $new[$i] | keeps($old[$i]))
            else . == $old end;
        $found | keeps($frozen)' >/dev/null || fail "expected $*, found: $(head -c 4000 out)"
}

# The last command printed certificates, and `check --json` says this about them.
proves() {
    mv out proved.json
    exits 0 "$check" --json proved.json
    prints_json "$@"
}

# The CSV of a frozen certificate has these cells, by the names of their columns.
exports_row() {
    exits 0 "$prove" export --format csv "$frozen/$1.json"
    mv out table.csv
    exits 0 jq -Rn '
        [inputs | rtrimstr("\r") + "," | [scan("\"([^\"]*)\",|([^,\"]*),") | add // ""]]
        | transpose | map({key: .[0], value: .[1]}) | from_entries' table.csv
    prints_json "$2"
}

# Runs a command whose standard output is a pipe with no reader.
into_closed_pipe() (
    rm -f pipe
    mkfifo pipe
    exec 3<>pipe
    exec >pipe 3<&-
    "$@"
)

x1_13='y^2 + (x^3+x+1)*y = x^5 + x^4' no_curve='y^2 = ? ?'
whole=$frozen/torsion-genus-2.json partial=$frozen/torsion-partial.json
whole_digest=5cc5707e7bcfe4029eb8e9129bfbfa927835bac92562dba771a67addbc68690b
partial_digest=fc1026ca070b3b70995689a616da16ac15bff80a667df78aea00c6a40a389f40
printf '%s\n' "X1(13): $x1_13" 'y^2 = x^5 + 1' 'y^2 = x^5 - x + 1' >table.txt
sed 's/"order":"19"/"order":"20"/' "$partial" >forged.json
echo 'not JSON' >garbage.json
: >empty

# Both commands

for program in "$prove" "$check"; do
    for flag in -h --help; do
        exits 0 "$program" "$flag"
        prints --limits
    done
    for flag in -V --version; do
        exits 0 "$program" "$flag"
        grep -qE '[0-9]+\.[0-9]+\.[0-9]+' out || fail "no version"
    done
    for shell in bash zsh fish powershell elvish; do
        exits 0 "$program" --completions "$shell"
        prints limits
    done
    exits 2 "$program" --no-such-flag
    exits 2 "$program" missing
    exits 2 "$program" empty
done

# check: verdicts.jsonl has every key of a valid certificate, with the nested ones.

files=()
for label in $(jq -r .label "$frozen/verdicts.jsonl"); do
    files+=("$frozen/$label.json")
done
exits 0 "$check" --json --allow-partial --jobs 2 "${files[@]}"
prints_json "$(cat "$frozen/verdicts.jsonl")"
jq -es 'all(.error == null and ([keys[] | rtrimstr("_bounds")] | length == (unique | length)))' out >/dev/null ||
    fail "a valid certificate has an error, or a result beside its bounds"
exits 1 "$check" --json forged.json
prints_json '{"ok": false, "label": "torsion-partial"}'
jq -e '(.error | type) == "string" and ([.curve, .genus, .sha256, .torsion_bounds] | all(. == null))' out >/dev/null ||
    fail "a rejection has an error and no theorem"

# The theta characteristics are proved, and the rank is only bounded.
jq --slurpfile bounds "$frozen/two-torsion-partial.json" '.statement.two_torsion.rank_at_most = 2
    | .proof.two_torsion.rational = $bounds[0].proof.two_torsion.rational' "$frozen/two-torsion-quartic.json" >thetas.json
exits 1 "$check" --json thetas.json
prints_json '{"ok": true, "two_torsion_bounds": {"rank_at_least": 0, "rank_at_most": 2, "theta_orbits": [1, 3, 24]}}'

exits 0 "$check" "$whole"
prints VERIFIED
prints "$whole_digest"
exits 1 "$check" "$partial"
prints PARTIAL
exits 1 "$check" --allow-partial forged.json
prints REJECTED
exits 0 "$check" --explain "$whole"
prints "$whole_digest"
exits 1 "$check" --summary "$whole" forged.json
prints REJECTED
prints SUMMARY
exits 0 "$check" --limits 128 --jobs 1 - <"$whole"
exits 2 "$check" --limits 0 "$whole"

exits 0 "$check" --expect "$whole_digest" "$whole"
exits 1 "$check" --expect "$whole_digest" --expect "$partial_digest" "$whole"
exits 1 "$check" --expect "$partial_digest" "$partial"
exits 0 "$check" --allow-partial --expect "$whole_digest" --expect "$partial_digest" "$whole" "$partial"
exits 2 "$check" --expect "${whole_digest:0:8}" "$whole"

mkdir -p folder/below
gzip -c "$whole" >folder/below/certificate.json.gz
echo '{"equation": "y^2 = x^5 + x"}' >folder/curve.json
exits 0 "$check" --json folder
prints_json '{"ok": true, "torsion": [2]}'
exits 2 "$check" "$whole" forged.json garbage.json
exits 2 into_closed_pipe "$check" "$whole"

# prove

exits 0 "$prove" -e "$x1_13"
proves '{"ok": true, "label": null, "curve": ["y^2 + (x^3 + x + 1)*y = x^5 + x^4"], "genus": 2, "torsion": [19]}'
exits 0 "$prove" --equation "$x1_13" -e 'x^3*y + y^3*z + z^3*x'
proves '{"torsion": [19]} {"genus": 3, "torsion": [14]}'
exits 0 "$prove" --claim torsion --claim two-torsion --claim endomorphisms --claim packet -e 'y^2 = x^5 + 1'
proves '{"torsion": [10], "two_torsion": {"rational_rank": 1}, "packet": {"size": 18},
    "endomorphisms": {"field_degree": 4, "geometric": {"type": "CM"}}}'
exits 0 "$prove" --limits 2 --timeout 86400.5 -e "$x1_13 + x^300 - x^300"
proves '{"torsion": [19]}'

exits 0 "$prove" --jobs 1 table.txt
cp out table.jsonl
(($(wc -l <table.jsonl) == 3)) || fail "not one certificate a line"
proves '{"label": "X1(13)", "torsion": [19]} {"torsion": [10]} {"torsion": []}'
exits 0 "$prove" --jobs 3 --times - <table.txt
prints_file table.jsonl

# No time for the 120 odd theta characteristics of a curve of genus 4.
jq .statement.curve.canonical "$frozen/two-torsion-genus-4.json" >hard.json
exits 1 "$prove" --claim two-torsion --timeout 0 hard.json
exits 2 "$prove" -e "$no_curve" -e "$x1_13"
proves '{"torsion": [19]}'
exits 2 "$prove" --claim no-such-claim table.txt
exits 2 "$prove" --limits 0 table.txt
exits 2 "$prove" --output missing/table.jsonl table.txt
exits 141 into_closed_pipe "$prove" table.txt

# Long runs

exits 0 "$prove" -o written.jsonl table.txt
prints_file empty
[[ -f written.jsonl.journal ]] || fail "no journal"
exits 2 "$prove" --output written.jsonl table.txt
exits 2 "$prove" --output written.jsonl --resume --claim two-torsion table.txt
exits 0 "$prove" --output written.jsonl --resume table.txt
head -c "$(($(wc -c <table.jsonl) - 20))" table.jsonl >torn.jsonl
exits 0 "$prove" --output torn.jsonl --resume table.txt
exits 0 "$prove" --output new.jsonl --resume table.txt
for file in written.jsonl torn.jsonl new.jsonl; do
    cmp -s "$file" table.jsonl || fail "$file differs from an uninterrupted run"
done

exits 0 "$prove" --shard 1/2 table.txt
proves '{"torsion": [19]} {"torsion": []}'
exits 0 "$prove" --shard 4/4 table.txt
prints_file empty
exits 2 "$prove" --shard 0/2 table.txt
exits 0 "$prove" --shard 1/2 --output 1.jsonl table.txt
exits 0 "$prove" --shard 2/2 --output 2.jsonl table.txt
exits 0 "$prove" merge 2.jsonl 1.jsonl
prints_file table.jsonl
exits 2 "$prove" merge 1.jsonl
prints_file empty

# prove export

for flag in -h --help; do
    exits 0 "$prove" merge "$flag"
    prints merge
    exits 0 "$prove" export "$flag"
    prints --format
done
exits 0 "$prove" export "$whole"
prints '\begin{theorem}'
cp out theorem.tex
exits 0 "$prove" export --format latex - <folder/below/certificate.json.gz
prints_file theorem.tex
exits 2 "$prove" export missing "$whole"
prints_file theorem.tex
exits 2 "$prove" export garbage.json
exits 0 "$prove" export --standalone "$whole"
prints '\documentclass'
for format in sage gp magma; do
    exits 0 "$prove" export --format "$format" "$whole"
    prints curves
    prints "$whole_digest"
done

exports_row torsion-genus-2 '{"label": "torsion-genus-2", "equation": "y^2 = x^5 + x", "genus": "2",
    "status": "complete", "torsion": "[2]", "torsion_subgroup": "", "sha256": "'"$whole_digest"'"}'
exits 0 "$prove" table.csv
proves '{"label": "torsion-genus-2", "sha256": "'"$whole_digest"'"}'
exports_row torsion-partial '{"status": "partial", "torsion": "", "torsion_subgroup": "[]", "torsion_order_divides": "19"}'
exports_row two-torsion-quartic '{"two_torsion_rank": "0", "theta_orbits": "[1, 3, 24]"}'
exports_row two-torsion-partial '{"two_torsion_rank": "", "two_torsion_rank_at_least": "0", "two_torsion_rank_at_most": "2"}'
exports_row endomorphisms-quartic '{"endomorphism_rank": "3", "endomorphism_field": "a", "elliptic_factors": "[[-432, 15120]]"}'
exports_row endomorphisms-partial '{"endomorphism_rank": "", "endomorphism_rank_at_least": "1", "endomorphism_rank_at_most": "16"}'
exports_row packet-genus-2 '{"packet_size": "10", "packet_x": "[infinity, x]"}'
exports_row packet-partial '{"packet_size": "", "packet_size_at_least": "6"}'

echo "The released commands: passed"
