(* Clearing: a column that is left out, being the low of a given column of R,
   can be filled in with that column of R, scaled. It is a cycle, so it adds
   no pair. *)

From mathcomp Require Import all_ssreflect ssralg ssrint zmodp matrix.
From Tripartition Require Import Statements Pairs.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Clearing.
Variables (F : fieldType) (n : nat) (dim : 'I_n -> int).
Variables (D U : 'M[F]_n) (given : {set 'I_n}).
Let R := D *m U.
Let pair i j := (j \in given) && is_low R i j.
Hypothesis boundaryD : boundary_matrix dim D.
Hypothesis unit_given : forall j, j \in given -> unit_column dim U j.
Hypothesis distinct : forall i j l, pair i j -> pair i l -> j = l.
Hypothesis omitted : forall j, j \notin given -> exists l, pair j l.

Let partner j := odflt j [pick l | pair j l].

Lemma partnerP j : j \notin given -> pair j (partner j).
Proof.
by case/omitted=> l jl; rewrite /partner; case: pickP => // /(_ l); rewrite jl.
Qed.

Definition filled :=
  \matrix_(i, j) if j \in given then U i j
                 else R i (partner j) / R j (partner j).

Lemma col_filled j : j \in given -> col j filled = col j U.
Proof. by move=> given_j; apply/colP=> i; rewrite !mxE given_j. Qed.

Lemma filled_triangular : unit_triangular dim filled.
Proof.
move=> j; have [given_j | omit] := boolP (j \in given).
  have [Ujj above] := unit_given given_j.
  by split=> [|i]; rewrite mxE given_j //; apply: above.
have /andP[/unit_given unit_l lo] := partnerP omit.
split=> [|i]; rewrite mxE (negPf omit); first exact/divff/(low_neq0 lo).
rewrite mulf_eq0 => /norP[Ril _]; split; first exact: (low_max lo).
apply: (@addIr _ 1); rewrite -(product_dim boundaryD unit_l Ril).
exact: product_dim unit_l (low_neq0 lo).
Qed.

Lemma mul_filled i j : (D *m filled) i j = if j \in given then R i j else 0.
Proof.
rewrite mxE; under eq_bigr do rewrite mxE; case: ifP => _; first by rewrite mxE.
have [_ _ DD] := boundaryD.
have /matrixP/(_ i (partner j)) : D *m R = 0 by rewrite mulmxA DD mul0mx.
rewrite [LHS]mxE [RHS]mxE => DR0.
by under eq_bigr do rewrite mulrA; rewrite -mulr_suml DR0 mul0r.
Qed.

Lemma filled_pairs i j : is_low (D *m filled) i j = pair i j.
Proof.
rewrite /pair; have [given_j | omit] := boolP (j \in given).
  by apply: eq_low => k; rewrite mul_filled given_j.
by rewrite /is_low mul_filled (negPf omit) eqxx.
Qed.

Lemma filled_valid : valid_columns dim D filled.
Proof.
split=> [|i j l]; first exact: filled_triangular.
by rewrite !filled_pairs; apply: distinct.
Qed.

End Clearing.
