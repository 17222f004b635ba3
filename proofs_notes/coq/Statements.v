(* Every definition and every statement of the development, to be read beside
   Edelsbrunner and Ölsböck, "Tri-Partitions and Bases of an Ordered Complex".
   Theorems.v proves each statement. No other file needs to be read.

   Notation, from the Mathematical Components library:
     'I_n               the cells 0, ..., n-1, in their order
     'M[F]_n, 'cV[F]_n  n x n matrices and column vectors over the field F
     M i j, A *m B, M^T entry, product, transpose; 1%:M is the identity
     :&:  :|:  :\:  ~:  intersection, union, difference, complement
     #|S|               the number of elements of S
     [set j | P]        the set of the j with P
     <<X>>              the span of the list of vectors X
     [/\ P, Q & R]      P and Q and R; likewise [&& ...], and [|| ...] for or
     free, basis_of Z   a list of vectors is independent, is a basis of Z
     lker f, f @: Z     the kernel of a linear map, the image of Z under it
     %N, %VS            read as natural numbers, read as vector spaces *)

From mathcomp Require Import all_ssreflect ssralg ssrint zmodp matrix vector.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Definitions.
Variables (F : fieldType) (n : nat) (dim : 'I_n -> int).
Implicit Types (D M Q R U V : 'M[F]_n) (S : {set 'I_n}) (i j k l : 'I_n).

(** * Ordered complexes (Section 2)

   Only these three properties of a monotonically ordered polyhedral complex
   are used. The empty cell, if present, has dimension -1 and is not special. *)

Definition boundary_matrix D :=
  [/\ forall i j, D i j != 0 -> (i < j)%N,
      forall i j, D i j != 0 -> dim j = dim i + 1
    & D *m D = 0].

Definition cells p := [set j | dim j == p].

(** * Homology, with no mention of reduction

   Chains and cochains are both column vectors. D takes the boundary and D^T
   the coboundary. So Z_p = kernel D p and B_p = range D (p + 1), while
   Z^p = kernel D^T p and B^p = range D^T (p - 1). *)

Definition columns M S := [seq col j M | j in S].
Definition chains S := <<columns 1%:M S>>%VS.
Definition kernel M p := (chains (cells p) :&: lker (linfun (mulmx M)))%VS.
Definition range M p := (linfun (mulmx M) @: chains (cells p))%VS.

Definition betti D p := (\dim (kernel D p) - \dim (range D (p + 1)%R))%N.
Definition cobetti D p := (\dim (kernel D^T p) - \dim (range D^T (p - 1)%R))%N.

(* The classes of the vectors X are a basis of the quotient Z / B. *)
Definition basis_of_quotient (Z B : {vspace 'cV[F]_n}) X :=
  [/\ free X, (<<X>> :&: B = 0)%VS & (<<X>> + B = Z)%VS].

(* S is a maximal p-tree for M = D, and a maximal p-cotree for M = D^T. *)
Definition acyclic M S := forall x, x \in chains S -> M *m x = 0 -> x = 0.
Definition maximal_acyclic M p S :=
  [/\ S \subset cells p, acyclic M S
    & forall S', S \subset S' -> S' \subset cells p -> acyclic M S' -> S' = S].

(** * The decompositions R = D U and Q = V D (Section 2) *)

(* i = low(j) in R, and j = left(i) in Q. Then (i, j) is called a pair. *)
Definition is_low R i j :=
  (R i j != 0) && [forall k : 'I_n, (i < k)%N ==> (R k j == 0)].
Definition is_left Q i j :=
  (Q i j != 0) && [forall k : 'I_n, (k < j)%N ==> (Q i k == 0)].

(* The parts of the tri-partition, all dimensions together: the paper's A_p is
   cells p :&: tree D U, and likewise A^p and E_p. *)
Definition tree D U := [set j | col j (D *m U) != 0].
Definition cotree D V := [set i | row i (V *m D) != 0].
Definition leftover D U V := ~: (tree D U :|: cotree D V).

(* U is unit upper triangular and keeps dimensions apart. *)
Definition unit_column U j :=
  U j j = 1 /\ forall i, U i j != 0 -> (i <= j)%N /\ dim i = dim j.
Definition unit_triangular U := forall j, unit_column U j.

Definition valid_columns D U :=
  unit_triangular U /\
  forall i j l, is_low (D *m U) i j -> is_low (D *m U) i l -> j = l.

Definition valid_rows D V :=
  unit_triangular V /\
  forall j i l, is_left (V *m D) i j -> is_left (V *m D) l j -> i = l.

Definition canonical_columns D U :=
  [/\ valid_columns D U,
      forall i j, i != j -> U i j != 0 -> i \in tree D U
    & forall i l j, (l < j)%N -> is_low (D *m U) i l -> (D *m U) i j = 0].

Definition canonical_rows D V :=
  [/\ valid_rows D V,
      forall i j, i != j -> V i j != 0 -> j \in cotree D V
    & forall j l i, (i < l)%N -> is_left (V *m D) l j -> (V *m D) i j = 0].

(* The exhaustive column reduction algorithm, with any choice of l at each
   step. column_loop D j U says that it can reach U while working on column j,
   so it can return U when column_loop D n U. Over GF(2) the factor is 1. *)
Definition add_column U a l j :=
  \matrix_(i, k) if k == j then U i j + a * U i l else U i k.

Inductive column_loop D : nat -> 'M[F]_n -> Prop :=
| loop_start : column_loop D 0 1%:M
| loop_add U i l j (R := D *m U) :
    column_loop D j U -> (l < j)%N -> is_low R i l -> R i j != 0 ->
    column_loop D j (add_column U (- (R i j / R i l)) l j)
| loop_next U j (R := D *m U) :
    column_loop D j U -> (forall i l, (l < j)%N -> is_low R i l -> R i j = 0) ->
    column_loop D j.+1 U.

(* Reflection in the minor diagonal: rev_ord i is n - 1 - i. *)
Definition anti_transpose M := \matrix_(i, j) M (rev_ord j) (rev_ord i).
Definition anti_dim i := - dim (rev_ord i).

(** * Intersections of basis vectors (Section 4) *)

(* The number of cells that row i of V and column j of U share. *)
Definition overlap U V i j := #|[set k | (V i k != 0) && (U k j != 0)]|.

(* The term that Two Crossings lacks. Only cells k of the dimension of i and j
   contribute to it. *)
Definition correction D U V i j := \sum_(k in leftover D U V) U i k * V k j.

(* The right-hand side of Intersection Patterns, as printed. *)
Definition printed_pattern D U V i j : nat :=
  if [&& i \in tree D U, j \in cotree D V & U i j != 0] then 2%N
  else if [|| i == j, [&& i \in tree D U, j \notin cotree D V & U i j != 0]
                    | [&& i \notin tree D U, j \in cotree D V & V i j != 0]]
  then 1%N else 0%N.

End Definitions.

(* Entry (i, j) of V U, for matrices over GF(2) multiplied over the integers. *)
Definition integer_product n (V U : 'M['F_2]_n) i j : nat :=
  (\sum_k V i k * U k j)%N.

(** * The example: the empty cell, vertices a, b, c, and the edge bc *)

Definition ones_at (entries : seq (nat * nat)) : 'M['F_2]_5 :=
  \matrix_(i, j) ((i : nat, j : nat) \in entries)%:R.

Definition five_dim (i : 'I_5) : int := [:: -1; 0; 0; 0; 1]`_i.
Definition five_D := ones_at [:: (0, 1); (0, 2); (0, 3); (2, 4); (3, 4)]%N.
Definition cell_a := @Ordinal 5 1 isT.
Definition cell_b := @Ordinal 5 2 isT.
Definition cell_c := @Ordinal 5 3 isT.

(* Each definition in this module is proved in Theorems.v under its name. *)
Module Statement.
Implicit Types (F : fieldType) (n : nat).

(** * 1. The canonical decomposition *)

Definition canonical_columns_exist_uniquely : Prop :=
  forall F n dim (D : 'M[F]_n), boundary_matrix dim D ->
  exists! U, canonical_columns dim D U.

Definition canonical_rows_exist_uniquely : Prop :=
  forall F n dim (D : 'M[F]_n), boundary_matrix dim D ->
  exists! V, canonical_rows dim D V.

(* The algorithm can finish, and whatever it chooses it returns that U. *)
Definition column_loop_returns_canonical : Prop :=
  forall F n dim (D U : 'M[F]_n), boundary_matrix dim D ->
  column_loop D n U <-> canonical_columns dim D U.

Definition valid_columns_same_pairs : Prop :=
  forall F n dim (D U U' : 'M[F]_n),
  valid_columns dim D U -> valid_columns dim D U' ->
  forall i j, is_low (D *m U) i j = is_low (D *m U') i j.

Definition valid_rows_same_pairs : Prop :=
  forall F n dim (D V V' : 'M[F]_n),
  valid_rows dim D V -> valid_rows dim D V' ->
  forall i j, is_left (V *m D) i j = is_left (V' *m D) i j.

(** * 2. Duality *)

Definition columns_and_rows_same_pairs : Prop :=
  forall F n dim (D U V : 'M[F]_n),
  valid_columns dim D U -> valid_rows dim D V ->
  forall i j, is_low (D *m U) i j = is_left (V *m D) i j.

Definition betti_equals_cobetti : Prop :=
  forall F n dim (D : 'M[F]_n), boundary_matrix dim D ->
  forall p, betti dim D p = cobetti dim D p.

(** * 3. Tri-partition *)

Definition tri_partition : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  valid_columns dim D U -> valid_rows dim D V ->
  forall p, let K := cells dim p in
  [/\ maximal_acyclic dim D p (K :&: tree D U),
      maximal_acyclic dim D^T p (K :&: cotree D V),
      tree D U :&: cotree D V = set0
    & #|K :&: leftover D U V| = betti dim D p].

(** * 4. Canonical Bases

   They hold for every valid decomposition, so also for the canonical one,
   whose columns and rows are the canonical (co)cycles and (co)chains. *)

Definition homology_bases : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  valid_columns dim D U -> valid_rows dim D V ->
  forall p, let K := cells dim p in
  [/\ basis_of (kernel dim D p) (columns U (K :\: tree D U)),
      basis_of_quotient (kernel dim D p) (range dim D (p + 1))
        (columns U (K :&: leftover D U V))
    & basis_of (range dim D p) (columns (D *m U) (K :&: tree D U))].

Definition cohomology_bases : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  valid_columns dim D U -> valid_rows dim D V ->
  forall p, let K := cells dim p in
  [/\ basis_of (kernel dim D^T p) (columns V^T (K :\: cotree D V)),
      basis_of_quotient (kernel dim D^T p) (range dim D^T (p - 1))
        (columns V^T (K :&: leftover D U V))
    & basis_of (range dim D^T p) (columns (V *m D)^T (K :&: cotree D V))].

(** * 5. Two Crossings and Intersection Patterns, corrected *)

(* Over GF(2), the printed lemma says that the left-hand side is zero. *)
Definition two_crossings_corrected : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  canonical_columns dim D U -> canonical_rows dim D V ->
  forall i j, i \in tree D U -> j \in cotree D V ->
  U i j + V i j = correction D U V i j.

Definition product_entries : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  canonical_columns dim D U -> canonical_rows dim D V ->
  forall i j, (V *m U) i j =
    if i == j then 1 else
    match i \in tree D U, j \in cotree D V with
    | true, true => correction D U V i j
    | true, false => U i j
    | false, true => V i j
    | false, false => 0
    end.

Definition intersection_patterns_corrected : Prop :=
  forall n dim (D U V : 'M['F_2]_n), boundary_matrix dim D ->
  canonical_columns dim D U -> canonical_rows dim D V ->
  forall i j, integer_product V U i j =
    if [&& i \in tree D U, j \in cotree D V & correction D U V i j != 0]
    then 1%N else printed_pattern D U V i j.

Definition overlap_at_most_two : Prop :=
  forall F n dim (D U V : 'M[F]_n), boundary_matrix dim D ->
  canonical_columns dim D U -> canonical_rows dim D V ->
  forall i j, (overlap U V i j <= 2)%N /\
    (i \in leftover D U V -> j \in leftover D U V ->
     overlap U V i j = if i == j then 1%N else 0%N).

(** * 6. The example, on which both are false as printed *)

(* The hypotheses above can be met, with a vertex in each of the three parts. *)
Definition five_cells_meet_hypotheses : Prop :=
  boundary_matrix five_dim five_D /\
  exists U V,
  [/\ canonical_columns five_dim five_D U, canonical_rows five_dim five_D V,
      cell_a \in tree five_D U, cell_b \in leftover five_D U V
    & cell_c \in cotree five_D V].

(* The cycle of c holds a, but the cocycle of a does not hold c. *)
Definition printed_two_crossings_false : Prop :=
  forall U V,
  canonical_columns five_dim five_D U -> canonical_rows five_dim five_D V ->
  [/\ five_dim cell_a = five_dim cell_c,
      cell_a \in tree five_D U, cell_c \in cotree five_D V,
      U cell_a cell_c = 1 & V cell_a cell_c = 0].

Definition printed_intersection_patterns_false : Prop :=
  forall U V,
  canonical_columns five_dim five_D U -> canonical_rows five_dim five_D V ->
  integer_product V U cell_a cell_c = 1%N /\
  printed_pattern five_D U V cell_a cell_c = 2%N.

(** * 7. What the certificate checker relies on *)

(* Only the columns of U in the set "given" are constrained. If they are valid
   among themselves and every other cell is the low of one of them, they extend
   to a valid decomposition with no further pairs. *)
Definition clearing : Prop :=
  forall F n dim (D U : 'M[F]_n) (given : {set 'I_n}), boundary_matrix dim D ->
  let pair i j := (j \in given) && is_low (D *m U) i j in
  (forall j, j \in given -> unit_column dim U j) ->
  (forall i j l, pair i j -> pair i l -> j = l) ->
  (forall j, j \notin given -> exists l, pair j l) ->
  exists U',
  [/\ valid_columns dim D U', forall j, j \in given -> col j U' = col j U
    & forall i j, is_low (D *m U') i j = pair i j].

(* The pairs of any valid W identify column j of the canonical U. That u lies
   in the dimension of j follows, so it need not be assumed. *)
Definition one_column_at_a_time : Prop :=
  forall F n dim (D U W : 'M[F]_n),
  canonical_columns dim D U -> valid_columns dim D W ->
  forall j (u : 'cV[F]_n), u = col j U <->
  [/\ u j 0 = 1,
      forall l, l != j -> u l 0 != 0 -> (l < j)%N /\ l \in tree D W
    & forall i l : 'I_n,
      (l < j)%N -> is_low (D *m W) i l -> (D *m u) i 0 = 0].

(* Row reduction is column reduction of the anti-transpose. *)
Definition rows_by_anti_transpose : Prop :=
  forall F n dim (D V : 'M[F]_n),
  let dim' := anti_dim dim in
  let D' := anti_transpose D in let U' := anti_transpose V in
  [/\ boundary_matrix dim D -> boundary_matrix dim' D',
      valid_rows dim D V <-> valid_columns dim' D' U',
      canonical_rows dim D V <-> canonical_columns dim' D' U'
    & forall i j,
      is_left (V *m D) i j = is_low (D' *m U') (rev_ord j) (rev_ord i)].

End Statement.
