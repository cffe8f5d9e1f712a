(* The theorem of Gomory and Johnson: minimal means subadditive and symmetric. *)
From Igpprove Require Import Prelude.

Record gomory_johnson (f : R) (pi : R -> R) : Prop := {
  is_nonnegative : forall x, 0 <= pi x;
  is_zero_at_0 : pi 0 = 0;
  is_periodic : periodic pi;
  is_subadditive : forall x y, pi (x + y) <= pi x + pi y;
  is_symmetric : forall x, pi x + pi (f - x) = 1 }.
Arguments is_nonnegative {f pi}.
Arguments is_zero_at_0 {f pi}.
Arguments is_periodic {f pi}.
Arguments is_subadditive {f pi}.
Arguments is_symmetric {f pi}.

Lemma sum_app xs ys : sum (xs ++ ys) = sum xs + sum ys.
Proof. induction xs; simpl; lra. Qed.

Lemma sum_monotone (g h : R -> R) xs :
  (forall x, In x xs -> g x <= h x) -> sum (map g xs) <= sum (map h xs).
Proof. induction xs; simpl; intro Hle; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_scaled c (g : R -> R) xs : sum (map (fun x => c * g x) xs) = c * sum (map g xs).
Proof. induction xs as [|x xs IH]; simpl; [|rewrite IH]; lra. Qed.

Lemma sum_nonnegative (g : R -> R) xs : (forall x, 0 <= g x) -> 0 <= sum (map g xs).
Proof. intro Hg. induction xs as [|x xs]; simpl; [|specialize (Hg x)]; lra. Qed.

Lemma valid_pair {f g} : valid f g -> forall x, 1 <= g x + g (f - x).
Proof. intros [_ Hcut] x. generalize (Hcut 0%Z [x; f - x]). simpl. lra. Qed.

Lemma valid_above f g h : valid f g -> (forall x, g x <= h x) -> valid f h.
Proof.
  intros [Hsign Hcut] Hle. split.
  - intro x. generalize (Hsign x) (Hle x). lra.
  - intros k xs Hsum. apply (Rle_trans _ _ _ (Hcut k xs Hsum)), sum_monotone. auto.
Qed.

Lemma gomory_johnson_valid {f pi} : gomory_johnson f pi -> valid f pi.
Proof.
  intros [Hsign Hzero Hperiod Hsub Hsym]. split; [exact Hsign|]. intros k xs Hsum.
  assert (Hbound : pi (sum xs) <= sum (map pi xs)).
  { clear Hsum. induction xs as [|x xs]; simpl; [|specialize (Hsub x (sum xs))]; lra. }
  specialize (Hsym 0). rewrite (same_modulo_1 Hperiod k (f - 0) (sum xs)) in Hsym; lra.
Qed.

Section Minimal.
  Context {f : R} {pi : R -> R} (Hminimal : minimal f pi).

  Let changed (a v x : R) : R := if Req_EM_T x a then v else pi x.

  Lemma cannot_lower a v : valid f (changed a v) -> pi a <= v.
  Proof.
    intro Hvalid. apply Rnot_lt_le. intro Hless.
    assert (Hsame : changed a v a = pi a).
    { apply Hminimal; [exact Hvalid|]. intro x. unfold changed. destruct Req_EM_T; subst; lra. }
    unfold changed in Hsame. destruct Req_EM_T; lra.
  Qed.

  (* Otherwise pi could be lowered at a: put the parts for a in each solution. *)
  Lemma minimal_sums a parts (k : Z) : sum parts = a + IZR k -> pi a <= sum (map pi parts).
  Proof.
    intro Hparts. destruct (proj1 Hminimal) as [Hsign Hcut]. apply cannot_lower. split.
    { intro x. unfold changed. destruct Req_EM_T; auto using sum_nonnegative. }
    assert (Hreplace : forall xs, exists ys (m : Z),
      sum ys = sum xs + IZR m /\ sum (map pi ys) = sum (map (changed a (sum (map pi parts))) xs)).
    { induction xs as [|x xs (ys & m & Hsum & Hcost)]; [exists [], 0%Z; simpl; lra|].
      simpl. unfold changed at 1. destruct Req_EM_T.
      - exists (parts ++ ys), (k + m)%Z. rewrite map_app, !sum_app, plus_IZR. lra.
      - exists (x :: ys), m. simpl. lra. }
    intros j xs Hsum. destruct (Hreplace xs) as (ys & m & Hys & <-).
    apply (Hcut (j - m)%Z). rewrite minus_IZR. lra.
  Qed.

  (* Otherwise pi a could be divided by pi a + pi (f - a). *)
  Lemma minimal_pair a : 0 < pi a -> pi a + pi (f - a) <= 1.
  Proof.
    intro Hpositive. destruct (proj1 Hminimal) as [Hsign Hcut].
    apply Rnot_lt_le. intro Hlarge. set (total := pi a + pi (f - a)) in *.
    assert (Hinverse : / total * total = 1) by (field; lra).
    assert (Hfactor : 0 < / total < 1) by (split; nra).
    assert (Habove : forall x, / total * pi x <= changed a (/ total * pi a) x).
    { intro x. specialize (Hsign x). unfold changed. destruct Req_EM_T; subst; nra. }
    enough (pi a <= / total * pi a) by nra. apply cannot_lower. split.
    { intro x. generalize (Hsign x) (Habove x). nra. }
    intros k xs Hsum. destruct (in_dec Req_EM_T a xs) as [Hin|Hout].
    - apply Rle_trans with (2 := sum_monotone _ _ xs (fun x _ => Habove x)). rewrite sum_scaled.
      enough (total <= sum (map pi xs)) by nra.
      destruct (in_split _ _ Hin) as (before & after & ->).
      generalize (minimal_sums (f - a) (before ++ after) (- k)).
      rewrite opp_IZR, !map_app, !sum_app in *. unfold total. simpl in *. lra.
    - apply (Rle_trans _ _ _ (Hcut k xs Hsum)), sum_monotone.
      intros x Hx. unfold changed. destruct Req_EM_T; [now subst | lra].
  Qed.

  Lemma minimal_gomory_johnson : gomory_johnson f pi.
  Proof.
    pose proof (proj1 Hminimal) as Hvalid. pose proof (proj1 Hvalid) as Hsign. split.
    - exact Hsign.
    - generalize (minimal_sums 0 [] 0) (Hsign 0). simpl. lra.
    - intros x k. generalize (minimal_sums x [x + IZR k] k) (minimal_sums (x + IZR k) [x] (- k)).
      rewrite opp_IZR. simpl. lra.
    - intros x y. generalize (minimal_sums (x + y) [x; y] 0). simpl. lra.
    - intro x. generalize (valid_pair Hvalid x) (minimal_pair x) (minimal_pair (f - x)).
      same pi (f - (f - x)) x. lra.
  Qed.
End Minimal.

Theorem minimal_iff f pi : minimal f pi <-> gomory_johnson f pi.
Proof.
  split; [apply minimal_gomory_johnson|]. intro Hpi. split; [now apply gomory_johnson_valid|].
  intros g Hg Hle x. generalize (valid_pair Hg x) (Hle x) (Hle (f - x)) (is_symmetric Hpi x). lra.
Qed.

Theorem extreme_is_minimal f pi : extreme f pi -> minimal f pi.
Proof.
  intros [Hvalid Hextreme]. split; [exact Hvalid|]. intros g Hg Hle x.
  enough (g x = 2 * pi x - g x) by lra.
  apply (Hextreme g (fun x => 2 * pi x - g x) Hg); [|intro; lra].
  apply (valid_above _ _ _ Hvalid). intro y. specialize (Hle y). lra.
Qed.

(* So extremality is a question about subadditive and symmetric functions alone. *)
Theorem half_of_minimal {f pi g h} : gomory_johnson f pi -> valid f g -> valid f h ->
  (forall x, pi x = (g x + h x) / 2) -> gomory_johnson f g.
Proof.
  intros Hpi Hg Hh Hmean. apply minimal_iff. split; [exact Hg|]. intros lower Hlower Hle x.
  generalize (valid_pair Hlower x) (valid_pair Hh x) (Hle x) (Hle (f - x)).
  generalize (Hmean x) (Hmean (f - x)) (is_symmetric Hpi x). lra.
Qed.

(* pi is the mean of pi + c p and pi - c p. *)
Lemma mean_not_extreme {f pi} (p : R -> R) c w : 0 < c ->
  (forall t, Rabs t = c -> gomory_johnson f (fun x => pi x + t * p x)) ->
  p w <> 0 -> ~ extreme f pi.
Proof.
  intros Hc Hminimal Hw [_ Hextreme]. apply Hw, (Rmult_eq_reg_l c); [|lra].
  enough (pi w + c * p w = pi w + - c * p w) by lra.
  apply (Hextreme (fun x => pi x + c * p x) (fun x => pi x + - c * p x)); [..|intro; lra];
    apply gomory_johnson_valid, Hminimal; rewrite ?Rabs_Ropp; apply Rabs_pos_eq; lra.
Qed.

Lemma at_most_1 {f pi} : gomory_johnson f pi -> forall x, pi x <= 1.
Proof. intros Hpi x. generalize (is_nonnegative Hpi (f - x)) (is_symmetric Hpi x). lra. Qed.

(* pi (n x) <= n pi x would fall without bound. *)
Lemma subadditive_nonnegative (g : R -> R) bound : (forall x, bound <= g x) -> g 0 = 0 ->
  (forall x y, g (x + y) <= g x + g y) -> forall x, 0 <= g x.
Proof.
  intros Hbound Hzero Hsub x. apply Rnot_lt_le. intro Hnegative.
  assert (Hmultiple : forall n, g (INR n * x) <= INR n * g x).
  { induction n; [simpl; rewrite !Rmult_0_l; lra|].
    rewrite S_INR. generalize (Hsub (INR n * x) x). same g ((INR n + 1) * x) (INR n * x + x). lra. }
  destruct (multiple_above (- g x) (- bound)) as [n Hn]; [lra|].
  generalize (Hmultiple n) (Hbound (INR n * x)). lra.
Qed.
