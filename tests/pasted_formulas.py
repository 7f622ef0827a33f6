"""Hands the output of acsv to the programs that it is meant for. Run it by hand: it needs pdflatex and Sage.

usage: python tests/pasted_formulas.py ACSV

For each function, the LaTeX formula and report must compile, and the Sage form must evaluate to the sum of the
verified terms.
"""

import json
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import sage.all__sagemath_symbolics as sage

INDICES = range(8, 12)
PROBLEMS = [
    ["1/(1-z*(1+a)*(1+b)*(1+c)*(a*b*c+b*c+b+c+1))", "--terms", "3"],
    ["(1-x^3*y^6+x^3*y^4+x^2*y^4+x^2*y^3)/(1-x-y+x^2*y^3-x^3*y^3-x^4*y^4-x^3*y^6+x^4*y^6)"],
    ["1/(1-x-y-z+5xyz)"],
    ["1/(1+x^3+y^3+z^3-3xyz)"],
    ["1/(1-x+2x^2)"],
    ["1/(1-x^2+y^2)", "--terms", "2"],
    ["(1+x)/(1-x^4)"],
    ["1/(1+x+y)", "--direction", "2,1"],
    ["1/(1-x-y-xy)", "--numeric", "--proof", "segment"],
    ["1/(1-x/10^9-y/10^9-x^2y/10^27)", "--numeric"],
    ["1/(1-x^2-y^2-x/10^30)"],
    ["1/(1-k-alpha_1-Beta-u_)"],
    ["1/((3-2x-y)^2*(3-x-2y)^3)", "--terms", "3"],
    ["(x-y)/(1-x-y)"],
    ["x+y"],
]


def run(*command, folder=None):
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def assert_sums_to_terms(values, terms):
    def number(value):
        return complex(float(value["re"]), float(value["im"]))

    for k, value in zip(INDICES, values, strict=True):
        parts = [number(t["coefficient"]) * number(t["base"]) ** k * k ** float(Fraction(t["power"])) for t in terms]
        assert abs(value - sum(parts)) <= 1e-10 * sum(map(abs, parts)), (k, value, sum(parts))


def check(problem, folder, acsv):
    def solve(format_name):
        return run(acsv, "solve", *problem, "--format", format_name, "-o", folder / "result.cert")

    terms = json.loads(solve("json"))["terms"]
    formula = sage.SR(sage.sage_eval(solve("sage"), locals={**vars(sage), "k": sage.SR.var("k")}))
    assert_sums_to_terms([complex(formula.subs(k=k).n(100)) for k in INDICES], terms)

    page = r"\documentclass{article}\usepackage{amsmath}\begin{document}\[" + solve("latex") + r"\]\end{document}"
    (folder / "formula.tex").write_text(page)
    run(acsv, "report", folder / "result.cert", "--title", r"Apéry & α_1 <\input{x}> 100%", "-o", folder / "report.tex")
    for name in ["formula.tex", "report.tex"]:
        run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", name, folder=folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for arguments in PROBLEMS:
            check(arguments, Path(scratch), sys.argv[1])
            print("ok", *arguments, flush=True)
