(** The main theorem: if the checker accepts a document, the bounds that it claims hold for its instance.
    Spec.v defines the conclusion, and Certificate.v defines [claims]. *)

From Cfcref Require Import Spec Certificate Checker CheckerSound.

Theorem checker_sound : forall document problem lower upper,
  check document = Verified problem lower upper ->
  claims document problem lower upper /\ needs_at_least lower problem /\ can_be_done_with upper problem.
Proof.
  unfold check. intros document problem lower upper H. apply check_certificate_sound.
  repeat match type of H with (if ?unreadable then _ else _) = _ => destruct unreadable; [discriminate H|] end.
  destruct (check_certificate document) as [[[? ?] ?]|]; congruence.
Qed.
