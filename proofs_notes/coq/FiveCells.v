(* The canonical decompositions of the five-cell example, by computation. *)

From mathcomp Require Import all_ssreflect ssralg ssrint zmodp matrix.
From Tripartition Require Import Statements Pairs Duality.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition diagonal := [seq (i, i) | i <- iota 0 5].
Definition five_U := ones_at ([:: (1, 2); (1, 3)]%N ++ diagonal).
Definition five_V := ones_at ([:: (2, 3)]%N ++ diagonal).
Definition five_R := ones_at [:: (0, 1); (2, 4); (3, 4)]%N.
Definition five_Q := ones_at [:: (0, 1); (0, 2); (0, 3); (3, 4)]%N.

Ltac each_cell i := case: i => -[|[|[|[|[|//]]]]] ?.
Ltac multiply :=
  let i := fresh in let j := fresh in
  apply/matrixP=> i j; rewrite !mxE !big_ord_recl big_ord0 !mxE; apply/eqP;
  each_cell i; each_cell j.

Lemma five_DU : five_D *m five_U = five_R. Proof. by multiply. Qed.
Lemma five_VD : five_V *m five_D = five_Q. Proof. by multiply. Qed.

Lemma five_boundary : boundary_matrix five_dim five_D.
Proof.
split; last by multiply.
all: by move=> i j; rewrite mxE; each_cell i; each_cell j.
Qed.

Lemma five_low i j :
  is_low five_R i j = ((i : nat, j : nat) \in [:: (0, 1); (3, 4)]%N).
Proof.
rewrite /is_low -big_andE big_mkcond !big_ord_recl big_ord0 !mxE.
by each_cell i; each_cell j.
Qed.

Lemma five_left i j :
  is_left five_Q i j = ((i : nat, j : nat) \in [:: (0, 1); (3, 4)]%N).
Proof.
rewrite /is_left -big_andE big_mkcond !big_ord_recl big_ord0 !mxE.
by each_cell i; each_cell j.
Qed.

Lemma five_tree j : (j \in tree five_D five_U) = ((j : nat) \in [:: 1; 4]%N).
Proof.
rewrite (sameP (treeP _ _ _) existsP) five_DU.
by rewrite -(big_orE xpredT) !big_ord_recl big_ord0 !mxE; each_cell j.
Qed.

Lemma five_cotree i :
  (i \in cotree five_D five_V) = ((i : nat) \in [:: 0; 3]%N).
Proof.
rewrite cotree_tr (sameP (treeP _ _ _) existsP) -trmx_mul five_VD.
by rewrite -(big_orE xpredT) !big_ord_recl big_ord0 !mxE; each_cell i.
Qed.

Lemma five_columns : canonical_columns five_dim five_D five_U.
Proof.
split; first split.
- move=> j; split=> [|i]; rewrite mxE; last by each_cell i; each_cell j.
  by apply/eqP; each_cell j.
- move=> i j l; rewrite five_DU !five_low => lo_j lo_l; apply/eqP.
  by move: lo_j lo_l; each_cell i; each_cell j => //; each_cell l.
- by move=> i j; rewrite five_tree mxE; each_cell i; each_cell j.
- move=> i l j; rewrite five_DU five_low mxE.
  by each_cell i; each_cell l => //; each_cell j.
Qed.

Lemma five_rows : canonical_rows five_dim five_D five_V.
Proof.
split; first split.
- move=> j; split=> [|i]; rewrite mxE; last by each_cell i; each_cell j.
  by apply/eqP; each_cell j.
- move=> j i l; rewrite five_VD !five_left => le_i le_l; apply/eqP.
  by move: le_i le_l; each_cell j; each_cell i => //; each_cell l.
- by move=> i j; rewrite five_cotree mxE; each_cell i; each_cell j.
- move=> j l i; rewrite five_VD five_left mxE.
  by each_cell j; each_cell l => //; each_cell i.
Qed.

Lemma five_U_unique U : canonical_columns five_dim five_D U -> U = five_U.
Proof.
by move=> canU; apply: (canonical_unique (@ord_inj 5) canU five_columns).
Qed.

Lemma five_V_unique V : canonical_rows five_dim five_D V -> V = five_V.
Proof. by move=> canV; apply: canonical_rows_unique canV five_rows. Qed.
