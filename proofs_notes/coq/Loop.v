(* The exhaustive column reduction algorithm can always finish, and it returns
   a canonical decomposition. This is how the latter is shown to exist. *)

From mathcomp Require Import all_ssreflect ssralg ssrint zmodp matrix.
From Tripartition Require Import Statements Pairs.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Loop.
Variables (F : fieldType) (n : nat) (dim : 'I_n -> int) (D : 'M[F]_n).
Hypothesis boundaryD : boundary_matrix dim D.
Implicit Types (M U : 'M[F]_n) (i j k l : 'I_n) (m : nat).

(** * One column operation *)

Lemma mul_add_column U a l j :
  D *m add_column U a l j = add_column (D *m U) a l j.
Proof.
apply/matrixP=> i k; rewrite !mxE; under eq_bigr do rewrite mxE.
case: eqP => // _; rewrite mulr_sumr -big_split.
by apply: eq_bigr => s _; rewrite mulrDr mulrCA.
Qed.

Lemma add_column_before M a l j i k :
  (k < j)%N -> add_column M a l j i k = M i k.
Proof. by move=> kj; rewrite mxE -val_eqE ltn_eqF. Qed.

Lemma low_add_column M a l j i k :
  (k < j)%N -> is_low (add_column M a l j) i k = is_low M i k.
Proof. by move=> kj; apply: eq_low => s; apply: add_column_before. Qed.

Lemma add_column_neq0 M a l j i k :
  add_column M a l j i k != 0 -> M i k != 0 \/ k = j /\ M i l != 0.
Proof.
rewrite mxE; case: (k =P j) => [-> | _]; last by left.
by have [-> | ] := eqVneq (M i l) 0; [rewrite mulr0 addr0; left | right].
Qed.

(** * The loop invariant: the columns before m are finished *)

Definition finished m U :=
  [/\ unit_triangular dim U,
      forall i j, i != j -> U i j != 0 -> (i < m)%N /\ i \in tree D U
    & forall i l j, (l < j < m)%N -> is_low (D *m U) i l -> (D *m U) i j = 0].

Lemma finished_start : finished 0 1%:M.
Proof.
split=> [j | i j ij | i l j]; rewrite ?ltn0 ?andbF //;
  last by rewrite mxE (negPf ij) eqxx.
split=> [|i]; rewrite mxE ?eqxx //.
by case: (i =P j) => [-> // | _]; rewrite eqxx.
Qed.

Lemma finished_add U a i l j :
  finished j U -> (l < j)%N -> (D *m U) i l != 0 -> (D *m U) i j != 0 ->
  finished j (add_column U a l j).
Proof.
move=> [tri in_tree cleared] lj Ril Rij.
split=> [k | s k sk | s k k' /andP[kk' k'j]].
- split=> [|s /add_column_neq0[/(tri k).2 // | [-> /(tri l).2[sl ->]]]].
    rewrite mxE; case: eqP => [-> | _]; rewrite (tri _).1 //.
    have [-> | /(tri l).2[]] := eqVneq (U j l) 0; first by rewrite mulr0 addr0.
    by rewrite leqNgt lj.
  rewrite (leq_trans sl (ltnW lj)) (product_dim boundaryD (tri l) Ril).
  by rewrite (product_dim boundaryD (tri j) Rij).
- move=> Usk; suff [sj /treeP[r Rrs]] : (s < j)%N /\ s \in tree D U.
    by split=> //; apply/treeP; exists r;
      rewrite mul_add_column add_column_before.
  case/add_column_neq0: Usk => [|[_]]; first exact: in_tree.
  have [-> _ | /in_tree //] := eqVneq s l.
  by split=> //; apply/treeP; exists i.
- rewrite mul_add_column low_add_column ?add_column_before ?(ltn_trans kk') //.
  by apply: cleared; rewrite kk'.
Qed.

Lemma loop_finished m U : column_loop D m U -> finished m U.
Proof.
elim=> {m U}
  [| U i l j R _ fin lj /low_neq0 | U j R _ [tri in_tree cleared] done_j].
- exact: finished_start.
- exact: finished_add.
split=> // [i k ik /(in_tree _ _ ik)[/ltnW] // | i l k /andP[lk]].
rewrite ltnS leq_eqVlt => /orP[/eqP/ord_inj kj | kj];
  last by apply: cleared; rewrite lk.
by rewrite kj in lk *; apply: done_j.
Qed.

Lemma loop_canonical U : column_loop D n U -> canonical_columns dim D U.
Proof.
case/loop_finished=> tri in_tree cleared.
have {}cleared i l j : (l < j)%N -> is_low (D *m U) i l -> (D *m U) i j = 0.
  by move=> lj; apply: cleared; rewrite lj /=.
split=> // [|i j ij /(in_tree _ _ ij)[] //]; split=> // i j l lo_j lo_l.
case: (ltngtP j l) => [jl | lj | /ord_inj //].
  by have /eqP[] := low_neq0 lo_l; apply: cleared lo_j.
by have /eqP[] := low_neq0 lo_j; apply: cleared lo_l.
Qed.

(** * Termination: clear the entries of a column from the bottom up *)

Lemma loop_column U j : column_loop D j U -> exists W, column_loop D j.+1 W.
Proof.
pose eligible U i l := [&& (l < j)%N, is_low (D *m U) i l & (D *m U) i j != 0].
have [m] : exists m, forall i l, eligible U i l -> (i < m)%N by exists n.
elim: m U => [|m IH] U above run.
  exists U; apply: loop_next => // i l lj lo; apply/eqP/negPn/negP=> Rij.
  by have /above : eligible U i l by apply/and3P.
case: (pickP [pred il | eligible U il.1 il.2 & il.1 == m :> nat]) =>
  [[i l] | none]; last first.
  apply: IH run => i l el; have /= := none (i, l).
  by rewrite el ltn_neqAle -ltnS (above _ _ el) /= => ->.
case/andP=> /= /and3P[lj lo Rij] /eqP im.
apply: IH (loop_add run lj lo Rij) => s k /and3P[kj].
rewrite mul_add_column low_add_column // mxE eqxx -im => lo_s.
case: ltngtP => [// | i_s | /ord_inj ->];
  last by rewrite mulNr divfK ?subrr ?eqxx ?(low_neq0 lo).
have /eqP -> : (D *m U) s l == 0 by case/andP: lo => _ /forall_inP; apply.
rewrite mulr0 addr0 => Rsj; have /above : eligible U s k by apply/and3P.
by rewrite -im ltnS leqNgt i_s.
Qed.

Lemma loop_terminates : exists U, column_loop D n U.
Proof.
suff reach m : (m <= n)%N -> exists U, column_loop D m U by apply: reach.
elim: m => [_ | m IH mn]; first by exists 1%:M; apply: loop_start.
by have [U] := IH (ltnW mn); apply: (@loop_column _ (Ordinal mn)).
Qed.

End Loop.
