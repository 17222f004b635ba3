#!/bin/sh
# Check the Coq development, in a temporary folder. Fails unless
#   - every file compiles,
#   - every statement of Statements.v has the theorem of its name in Theorems.v,
#   - no theorem there rests on an axiom or an unfinished proof, and
#   - coqchk, Coq's separate checker, accepts every file.
set -eu

fail() {
    echo "check.sh: $*" >&2
    exit 1
}

need_coq() {
    fail "$1 was not found. The proofs use Coq 8.16 and Mathematical Components 1.15.
On Debian 12: sudo apt-get install coq libcoq-mathcomp-algebra"
}

compile() {
    coqc -q -w -notation-overridden,-ambiguous-paths -Q . Tripartition "$1"
}

# The names that follow the keyword $1 on standard input.
names_after() {
    sed -n "s/^ *$1  *\([A-Za-z0-9_']*\).*/\1/p"
}

for tool in coqc coqdep coqchk; do
    command -v "$tool" >/dev/null || need_coq "$tool"
done

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
trap 'exit 1' HUP INT TERM
cp "$(dirname "$0")"/*.v "$build"
cd "$build"
files=$(coqdep -sort -Q . Tripartition ./*.v)

echo 'From mathcomp Require ssralg.' >Probe.v
compile Probe.v >/dev/null 2>&1 || need_coq "Mathematical Components"

for file in $files; do
    echo "coqc $(basename "$file")"
    compile "$file" || fail "$(basename "$file") does not compile"
done

statements=$(sed -n '/^Module Statement\./,$p' Statements.v | names_after Definition)
theorems=$(names_after Theorem <Theorems.v)
[ -n "$statements" ] || fail "found no statements in Statements.v"
for name in $statements; do
    echo "$theorems" | grep -qxF "$name" || fail "the statement $name has no theorem"
done

{
    echo 'From Tripartition Require Statements Theorems.'
    for name in $statements; do
        echo "Check (Theorems.$name : Statements.Statement.$name)."
    done
    for name in $theorems; do
        echo "Redirect \"$name\" Print Assumptions Theorems.$name."
    done
} >Audit.v
compile Audit.v >/dev/null || fail "a theorem does not prove the statement of its name"

for name in $theorems; do
    if [ "$(cat "$name.out")" != "Closed under the global context" ]; then
        cat "$name.out" >&2
        fail "$name rests on the assumptions above"
    fi
    echo "proved $name"
done

# With -norec coqchk rechecks these files and trusts the installed libraries.
# Its summary (-o) names every axiom and unsafe definition, even an unused one.
set --
for file in $files; do
    set -- "$@" -norec "Tripartition.$(basename "$file" .v)"
done
echo "coqchk"
coqchk -silent -o -Q . Tripartition "$@" >coqchk.log 2>&1 || {
    cat coqchk.log >&2
    fail "coqchk rejects the proofs"
}
if grep -F Tripartition. coqchk.log >&2; then
    fail "coqchk finds the assumptions above"
fi

echo "All $(echo "$statements" | grep -c .) statements are proved, with no axioms."
