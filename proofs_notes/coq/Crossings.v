(* The product V U of the canonical decompositions, and the corrected Two
   Crossings identity. *)

From mathcomp Require Import all_ssreflect ssralg ssrint zmodp matrix vector.
From Tripartition Require Import Statements Pairs Bases Duality.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Crossings.
Variables (F : fieldType) (n : nat) (dim : 'I_n -> int) (D U V : 'M[F]_n).
Hypothesis boundaryD : boundary_matrix dim D.
Hypotheses (canU : canonical_columns dim D U) (canV : canonical_rows dim D V).
Local Notation T := (tree D U).
Local Notation C := (cotree D V).
Local Notation E := (leftover D U V).
Implicit Types i j k : 'I_n.

Let validU : valid_columns dim D U. Proof. by case: canU. Qed.
Let validV : valid_rows dim D V. Proof. by case: canV. Qed.

Lemma cotree_notin_tree i : i \in C -> i \notin T.
Proof.
have [_ _ DD] := boundaryD.
exact: (lows_notin_tree (@ord_inj n) validU DD (cotree_lows validU validV)).
Qed.

Lemma tree_cotree_neq i j : i \in T -> j \in C -> i != j.
Proof. by move=> iT /cotree_notin_tree/memPn; apply. Qed.

Lemma leftoverP i : reflect (i \notin T /\ i \notin C) (i \in E).
Proof. by rewrite in_setC in_setU; apply: norP. Qed.

Lemma U_off i j : i != j -> i \notin T -> U i j = 0.
Proof. by case: canU => _ in_tree _ /in_tree; apply: contraNeq. Qed.

Lemma V_off i j : i != j -> j \notin C -> V i j = 0.
Proof. by case: canV => _ in_cotree _ /in_cotree; apply: contraNeq. Qed.

(* Row i of V and column j of U can share only the cells i and j. *)
Lemma sum_shared (X : Type) (zero : X) (add : Monoid.com_law zero) f i j :
  (forall x, f 0 x = zero) -> (forall x, f x 0 = zero) ->
  \big[add/zero]_k f (V i k) (U k j) =
    if i == j then f 1 1 else add (f 1 (U i j)) (f (V i j) 1).
Proof.
move=> f0x fx0; have other k : k != i -> k != j -> f (V i k) (U k j) = zero.
  move=> ki kj; have [/cotree_notin_tree kT | kC] := boolP (k \in C).
    by rewrite U_off.
  by rewrite V_off // eq_sym.
rewrite (bigD1 i) //= (validV.1 i).1;
  case: (eqVneq j i) other => [-> | ji] other.
  by rewrite (validU.1 i).1 big1 ?Monoid.mulm1 // => k ki; apply: other.
by rewrite (bigD1 j) //= (validU.1 j).1 big1 ?Monoid.mulm1 // => k /andP[];
  apply: other.
Qed.

Lemma productE i j : (V *m U) i j = if i == j then 1 else U i j + V i j.
Proof.
by rewrite mxE (sum_shared _ _ _ (@mul0r F) (@mulr0 F)) !mul1r mulr1.
Qed.

Lemma overlapE i j :
  overlap U V i j = if i == j then 1%N else ((U i j != 0%R) + (V i j != 0%R))%N.
Proof.
rewrite /overlap -sum1dep_card big_mkcond /=.
pose both (x y : F) := if (x != 0) && (y != 0) then 1%N else 0%N.
rewrite (@sum_shared _ _ _ both) => [|x|x]; rewrite /both ?eqxx ?andbF //.
by rewrite oner_neq0; case: (U i j != 0); case: (V i j != 0).
Qed.

(* The cycle of j is a boundary plus a combination a of the leftover's cycles.
   Cocycles vanish on boundaries. Those of the leftover show that a is column j
   of V, and that of i gives the identity. *)
Lemma two_crossings i j :
  i \in T -> j \in C -> U i j + V i j = correction D U V i j.
Proof.
move=> iT jC; have [_ D_dim DD] := boundaryD; have jT := cotree_notin_tree jC.
have lows := cotree_lows validU validV.
have [_ _ spans] := homology_basis (@ord_inj n) validU D_dim DD lows (dim j).
have : col j U \in kernel dim D (dim j).
  rewrite -(cycles_span (@ord_inj n) validU) col_in_span //.
  by rewrite in_setD jT inE /=.
rewrite -spans /range -span_columns.
case/memv_addP=> _ /columnsP[a /chainsP aE ->] [_ /columnsP[y _ ->] cycle_j].
have pairing m : m \notin C ->
    (V *m U) m j = \sum_(k in E) (V *m U) m k * a k 0.
  rewrite inE negbK => /eqP Qm0.
  have /colP/(_ 0) := congr1 (fun x => row m (V *m x)) cycle_j.
  rewrite mulmx_col mulmxDr !mulmxA linearD /= (row_mul _ (V *m D)) Qm0 mul0mx.
  rewrite addr0 2![LHS]mxE 2![RHS]mxE => ->; rewrite [RHS]big_rmcond // => k kE.
  have [-> | /aE/setIP[_]] := eqVneq (a k 0) 0; first by rewrite mulr0.
  by rewrite (negPf kE).
have a_is_V k : k \in E -> a k 0 = V k j.
  move=> kE; have /leftoverP[kT kC] := kE; have kj := memPnC kC j jC.
  have := pairing k kC.
  rewrite (bigD1 k) //= !productE eqxx (negPf kj) U_off //.
  rewrite add0r mul1r big1 ?addr0 // => l /andP[/leftoverP[_ lC]].
  by rewrite eq_sym => kl;
    rewrite productE (negPf kl) U_off // V_off // addr0 mul0r.
have := pairing i (contraL (@cotree_notin_tree i) iT).
rewrite productE (negPf (tree_cotree_neq iT jC)) => ->; apply: eq_bigr => k kE.
have /leftoverP[kT kC] := kE; have ik := memPn kT i iT.
by rewrite a_is_V // productE (negPf ik) (V_off ik kC) addr0.
Qed.

Lemma product_blocks i j :
  (V *m U) i j =
    if i == j then 1 else
    match i \in T, j \in C with
    | true, true => correction D U V i j
    | true, false => U i j
    | false, true => V i j
    | false, false => 0
    end.
Proof.
rewrite productE; have [// | ij] := eqVneq i j.
have [iT | /(U_off ij) ->] := boolP (i \in T);
  have [jC | /(V_off ij) ->] := boolP (j \in C); rewrite ?addr0 ?add0r //.
exact: two_crossings.
Qed.

Lemma overlap_le2 i j : (overlap U V i j <= 2)%N.
Proof.
by rewrite overlapE; case: (i == j); case: (U i j != 0); case: (V i j != 0).
Qed.

Lemma overlap_leftover i j :
  i \in E -> j \in E -> overlap U V i j = if i == j then 1%N else 0%N.
Proof.
move=> /leftoverP[iT _] /leftoverP[_ jC]; rewrite overlapE.
by have [// | ij] := eqVneq i j; rewrite U_off // V_off // eqxx.
Qed.

End Crossings.

(** * Over GF(2) *)

Lemma F2_cases (x : 'F_2) : x = 0 \/ x = 1.
Proof. by case: x => -[|[|//]] x2; [left | right]; apply: val_inj. Qed.

Lemma integer_product_blocks n dim (D U V : 'M['F_2]_n) :
  boundary_matrix dim D ->
  canonical_columns dim D U -> canonical_rows dim D V ->
  forall i j, integer_product V U i j =
    if [&& i \in tree D U, j \in cotree D V & correction D U V i j != 0]
    then 1%N else printed_pattern D U V i j.
Proof.
move=> boundaryD canU canV i j; rewrite /integer_product /printed_pattern.
rewrite (sum_shared boundaryD canU canV _ (f := fun x y : 'F_2 => (x * y)%N))
  //;
  last by move=> x; rewrite muln0.
have [<- | ij] := eqVneq i j.
  have [iC | _] := boolP (i \in cotree D V); last by rewrite !andbF.
  by rewrite (negPf (cotree_notin_tree boundaryD canU canV iC)).
have [iT | /(U_off canU ij) ->] := boolP (i \in tree D U);
  have [jC | /(V_off canV ij) ->] := boolP (j \in cotree D V) => //.
- rewrite -(two_crossings boundaryD canU canV iT jC).
  by case: (F2_cases (U i j)) => ->; case: (F2_cases (V i j)) => ->.
- by case: (F2_cases (U i j)) => ->.
- by case: (F2_cases (V i j)) => ->.
Qed.
