(** What a verdict means. Nothing here depends on the checker. *)

From Coq Require Import ZArith List Qcanon.
Open Scope Z_scope.

Section Colourings.
  (** A set of vertices is a predicate. A colouring maps vertices to integers; 0 is "uncoloured". *)
  Context {V : Type}.

  (** The set has n members or more. *)
  Definition at_least (n : Z) (set : V -> Prop) : Prop :=
    exists members, NoDup members /\ n <= Z.of_nat (length members) /\ forall v, In v members -> set v.

  (** v is coloured, and no other vertex of the edge has its colour. *)
  Definition unique_in (colour : V -> Z) (edge : V -> Prop) (v : V) : Prop :=
    edge v /\ colour v <> 0 /\ forall w, edge w -> colour w = colour v -> w = v.

  Definition conflict_free (edges : list (V -> Prop)) (colour : V -> Z) : Prop :=
    forall edge, In edge edges -> exists v, unique_in colour edge v.

  (** Every edge has min(its size, s) uniquely coloured vertices; edges may be infinite.
      For s = 1 and non-empty edges this is [conflict_free]: see [strong_one] in Counting.v. *)
  Definition strong (s : Z) (edges : list (V -> Prop)) (colour : V -> Z) : Prop :=
    forall edge n, In edge edges -> n <= s -> at_least n edge -> at_least n (unique_in colour edge).

  Definition uses_at_most (k : Z) (colour : V -> Z) : Prop := forall v, 0 <= colour v <= k.
End Colourings.

(** A line is one hypergraph. An interval is a pair of ends, both included. *)
Inductive line :=
| Hypergraph (edges : list (list Z))
| Integers (intervals : list (Z * Z))
| Points (points : list Z) (intervals : list (Z * Z))
| Continuous (intervals : list (Z * Z)).

(** The continuous axis is Qc, the fractions in lowest terms. *)
Definition vertex (l : line) : Type := match l with Continuous _ => Qc | _ => Z end.
Definition rational (z : Z) : Qc := Q2Qc (QArith_base.inject_Z z).

Definition edges (l : line) : list (vertex l -> Prop) :=
  match l with
  | Hypergraph lists => map (fun members v => In v members) lists
  | Integers intervals => map (fun i v => fst i <= v <= snd i) intervals
  | Points points intervals => map (fun i v => In v points /\ fst i <= v <= snd i) intervals
  | Continuous intervals => map (fun i v => (rational (fst i) <= v /\ v <= rational (snd i))%Qc) intervals
  end.

(** Lines share no vertex, so each is coloured by itself. *)
Record instance := { strength : Z; lines : list line }.

Definition can_be_done_with (k : Z) (problem : instance) : Prop :=
  forall l, In l (lines problem) ->
    exists colour : vertex l -> Z, uses_at_most k colour /\ strong (strength problem) (edges l) colour.

Definition needs_at_least (k : Z) (problem : instance) : Prop :=
  forall fewer, 0 <= fewer < k -> ~ can_be_done_with fewer problem.
