(* Intervals whose union is closed hold a finite orbit, if the offsets of the moves lie in a lattice
   or leave a hole. The orbit starts just right of the left end of an interval. *)
From Igpprove Require Import Prelude GomoryJohnson PiecewiseLinear Small Tents Edges FiniteOrbits.
From Igpprove Require Import Discrete Hole.

Section Intervals.
  Context {interval : Type} (low high anchor : interval -> R) (intervals : list interval).

  (* A move takes a point to x, and its anchor to [moved]. Modulo 1, x lies in an interval. *)
  Definition lands (way : side) (allowed : R -> Prop) (moved x : R) : Prop :=
    exists target m, In target intervals /\ within way (low target) (high target) (x - IZR m) /\
      allowed (moved - IZR m - anchor target).

  Definition closed_intervals f pi n b s (translation reflection : R -> Prop) : Prop :=
    forall source way x, In source intervals -> within way (low source) (high source) x ->
      lands (opposite way) reflection (f - anchor source) (f - x) /\
      edges_keep pi n b s way x (fun j => lands way translation (anchor source + b j) (x + b j)).

  (* u is a point of an interval, measured from its anchor. *)
  Let measured u := exists one, In one intervals /\ low one <= anchor one + u <= high one.

  Let orbit (set : R -> Prop) way x :=
    exists one, In one intervals /\ within way (low one) (high one) x /\ set (x - anchor one).

  Lemma orbit_finite set way : discrete set -> finite (orbit set way).
  Proof.
    intro Hset. unfold orbit. clear orbit measured.
    induction intervals as [|one others [xs IH]]; [exists []; now intros x (? & ? & _)|].
    destruct (discrete_shifted (anchor one) Hset (low one) (high one)) as [ys Hys].
    exists (ys ++ xs). intros x (other & [<-|Hother] & Hx & Hin); apply in_or_app.
    - left. apply Hys. split; [destruct way; cbn in Hx; lra | exact Hin].
    - right. apply IH. now exists other.
  Qed.

  Lemma within_measured {way one x} :
    In one intervals -> within way (low one) (high one) x -> measured (x - anchor one).
  Proof. intros Hone Hx. exists one. split; [exact Hone | destruct way; cbn in Hx; lra]. Qed.

  Lemma lands_in_orbit (set : R -> Prop) {way allowed moved x} : lands way allowed moved x ->
    (forall v, measured v -> allowed (v - (x - moved)) -> set v) -> modulo_1 (orbit set way) x.
  Proof.
    intros (target & m & Htarget & Hx & Hoffset) Hset. exists (x - IZR m), m. split; [|lra].
    exists target. do 2 (split; [assumption|]). apply Hset; [exact (within_measured Htarget Hx)|].
    now replace (_ - (x - moved)) with (moved - IZR m - anchor target) by lra.
  Qed.

  Lemma common_radius total :
    (forall one, In one intervals ->
       2 * (anchor one - low one) < total /\ 2 * (high one - anchor one) < total) ->
    exists radius, 2 * radius < total /\ forall u, measured u -> - radius <= u <= radius.
  Proof.
    unfold measured. clear orbit measured. induction intervals as [|one others IH]; intro Hshort.
    { exists (total / 2 - 1). split; [lra | now intros u (? & ? & _)]. }
    destruct IH as (radius & Hradius & Hothers); [auto using in_cons|].
    destruct (Hshort one (in_eq _ _)) as [Hbefore Hafter].
    exists (Rmax radius (Rmax (anchor one - low one) (high one - anchor one))). split; [lra_cases|].
    intros u (other & [<-|Hother] & Hu); [|assert (- radius <= u <= radius) by eauto]; lra_cases.
  Qed.

  Context {pi : R -> R} {n : nat} {b s : nat -> R} (Hpi : piecewise_linear pi n b s).
  Context {f : R} (Hminimal : gomory_johnson f pi) {translation reflection : R -> Prop}.
  Hypothesis Hclosed : closed_intervals f pi n b s translation reflection.
  Hypothesis Hinterior : exists one, In one intervals /\ low one < high one.

  Lemma intervals_not_extreme :
    (forall start, exists set, discrete set /\ set start /\ forall u v, measured u -> measured v ->
       translation (v - u) \/ reflection (v + u) -> set u -> set v) ->
    ~ extreme f pi.
  Proof.
    intro Hsets. destruct Hinterior as (first & Hfirst & Hlength).
    destruct (Hsets (low first - anchor first)) as (set & Hdiscrete & Hstart & Hmoves).
    apply (orbit_not_extreme Hpi Hminimal (orbit set)) with (x := low first).
    - intro way. now apply orbit_finite.
    - intros way x (source & Hsource & Hx & Hin). pose proof (within_measured Hsource Hx) as Hu.
      destruct (Hclosed source way x Hsource Hx) as [Hmirror Hedges]. split.
      + apply (lands_in_orbit _ Hmirror).
        intros v Hv Hoffset. apply (Hmoves _ v Hu Hv); [|exact Hin].
        right. now replace (v + _) with (v - (f - x - (f - anchor source))) by lra.
      + apply (edges_keep_weaken Hedges). intros j Hlands. apply (lands_in_orbit _ Hlands).
        intros v Hv Hoffset. apply (Hmoves _ v Hu Hv); [|exact Hin].
        left. now replace (x - _) with (x + b j - (anchor source + b j)) by lra.
    - exists first. cbn. auto with real.
  Qed.

  Theorem lattice_not_extreme t :
    (forall offset, translation offset \/ reflection offset -> exists m, offset = IZR m * t) ->
    ~ extreme f pi.
  Proof.
    intro Hlattice. apply intervals_not_extreme. intro start.
    exists (with_negatives (progression start t)).
    split; [apply discrete_with_negatives, discrete_progression|].
    split; [left; apply progression_start|]. intros u v _ _ [Hmove|Hmove] Hu.
    - destruct (Hlattice (v - u)) as [m Hm], Hu as [Hu|Hu]; auto.
      + left. apply (progression_step m _ Hu). lra.
      + right. apply (progression_step (- m) _ Hu). rewrite opp_IZR. lra.
    - destruct (Hlattice (v + u)) as [m Hm], Hu as [Hu|Hu]; auto.
      + right. apply (progression_step (- m) _ Hu). rewrite opp_IZR. lra.
      + left. apply (progression_step m _ Hu). lra.
  Qed.

  Theorem hole_not_extreme t1 t2 :
    (forall offset, translation offset -> hole_step t1 t2 offset) ->
    (forall offset, reflection offset -> offset = 0) ->
    (forall one, In one intervals ->
       2 * (anchor one - low one) < t1 + t2 /\ 2 * (high one - anchor one) < t1 + t2) ->
    ~ extreme f pi.
  Proof.
    intros Htranslations Hreflections (radius & Hradius & Hnear)%common_radius.
    apply intervals_not_extreme. intro start.
    destruct (hole_lemma radius t1 t2 start Hradius) as (set & Hdiscrete & Hstart & Hsteps).
    exists (with_negatives set). split; [now apply discrete_with_negatives|]. split; [now left|].
    intros u v Hu%Hnear Hv%Hnear [Hmove%Htranslations|Hmove%Hreflections].
    - intros [Hin|Hin]; [left; now apply (Hsteps u) | right].
      apply (Hsteps (- u)); [lra | lra | unfold hole_step in *; lra | exact Hin].
    - replace v with (- u) by lra. unfold with_negatives. rewrite Ropp_involutive. tauto.
  Qed.
End Intervals.
