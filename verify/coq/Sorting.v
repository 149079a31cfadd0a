(** Merge sort in logarithmic stack space. Soundness needs only that it loses nothing:
    wherever order matters, the checker tests it. *)

From Coq Require Export Sorted.
From Cfcref Require Import Lists.

Section Sort.
  Context {A : Type} (before : A -> A -> bool).

  Fixpoint merge_onto (l : list A) : list A -> list A -> list A :=
    fix with_l m done :=
      match l, m with
      | [], _ => rev_append done m
      | _, [] => rev_append done l
      | x :: l', y :: m' => if before x y then merge_onto l' m (x :: done) else with_l m' (y :: done)
      end.

  Definition merge (l m : list A) : list A := merge_onto l m [].

  Lemma merge_onto_permutes l : forall m done, Permutation (merge_onto l m done) (done ++ l ++ m).
  Proof.
    induction l as [|x l IHl]; induction m as [|y m IHm]; intros done;
      try (simpl; now rewrite rev_append_rev, <- Permutation_rev, ?app_nil_r).
    simpl. destruct (before x y).
    - rewrite IHl. apply Permutation_middle.
    - etransitivity; [apply (IHm (y :: done))|].
      change (Permutation (y :: done ++ (x :: l) ++ m) (done ++ (x :: l) ++ y :: m)).
      rewrite !app_assoc. apply Permutation_middle.
  Qed.

  Lemma merge_permutes l m : Permutation (merge l m) (l ++ m).
  Proof. apply (merge_onto_permutes l m []). Qed.

  (** A binary counter: place i of the pile is empty or holds 2^i sorted items. *)
  Fixpoint carry (l : list A) (pile : list (list A)) : list (list A) :=
    match pile with
    | [] => [l]
    | [] :: rest => l :: rest
    | m :: rest => [] :: carry (merge m l) rest
    end.

  Definition sort (l : list A) : list A :=
    fold_right merge [] (reverse (fold_left (fun pile x => carry [x] pile) l [])).

  Lemma carry_permutes pile : forall l, Permutation (concat (carry l pile)) (l ++ concat pile).
  Proof.
    induction pile as [|[|y m] pile IH]; intros l; try reflexivity.
    cbn [carry concat]. rewrite app_nil_l, IH, merge_permutes, app_assoc.
    apply Permutation_app_tail, Permutation_app_comm.
  Qed.

  Lemma sort_keeps l x : In x l -> In x (sort l).
  Proof.
    intros H. unfold sort. rewrite reverse_rev.
    assert (merged : forall pile, Permutation (fold_right merge [] pile) (concat pile)).
    { induction pile; simpl; [|rewrite merge_permutes]; auto using Permutation_app_head. }
    rewrite merged, in_concat. setoid_rewrite <- in_rev. apply in_concat.
    induction l using rev_ind; [easy|]. rewrite fold_left_app. simpl. rewrite carry_permutes.
    apply in_app_iff in H. simpl in *. tauto.
  Qed.
End Sort.

Fixpoint increasing (l : list Z) : bool :=
  match l with x :: (y :: _) as rest => (x <? y) && increasing rest | _ => true end.

Lemma increasing_sorted l : increasing l = true -> StronglySorted Z.lt l.
Proof.
  intros H. apply Sorted_StronglySorted; [exact Z.lt_trans|].
  induction l as [|x [|y l] IH]; auto. apply andb_prop in H as [H%Z.ltb_lt G]. auto.
Qed.

Lemma increasing_NoDup l : increasing l = true -> NoDup l.
Proof.
  intros H%increasing_sorted. induction H as [|x l _ IH above]; constructor; auto.
  rewrite Forall_forall in above. intros H%above. lia.
Qed.
