(** A node writes only its own groups, and its code reads only those that the pattern refers to. *)

From Regexact.engine_proofs Require Export Routes.
From Regexact.memo Require Export Referred.

Inductive mention := Writes (group : nat) | Reads (group : nat).

Fixpoint mentions (it : node) : list mention :=
  match it with
  | Probing (Refer _ groups) => map Reads groups
  | Noting (Open group | Close group) => [Writes group]
  | Noting (Clear first count) => map Writes (seq first count)
  | Then first second | Either first second => mentions first ++ mentions second
  | Looking _ _ body | Maybe _ body | Loop _ _ _ body => mentions body
  | _ => []
  end.

Definition group_of (it : register) : nat := match it with Opened group | Closed group => group end.

Lemma meeting_if_mentions condition it : mentions (meeting_if condition it) = mentions it.
Proof. destruct condition; [apply app_nil_r | reflexivity]. Qed.

Lemma character_loop_mentions wanted min max greedy : mentions (character_loop wanted min max greedy) = [].
Proof.
  unfold character_loop, run_node. destruct max; [destruct (_ && _) | destruct (_ <=? _)]; try now destruct (min =? 0).
  now induction min.
Qed.

Lemma loop_node_mentions min max greedy body : incl (mentions (loop_node min max greedy body)) (mentions body).
Proof.
  unfold loop_node, general_loop. destruct (is_zero max); [easy|].
  destruct (negb _); [destruct (min =? 0); cbn; now rewrite ?app_nil_r|].
  destruct body as [|[]| | | | | | |]; now rewrite ?character_loop_mentions, ?meeting_if_mentions.
Qed.

Lemma look_node_mentions inner negated body : mentions (look_node inner negated body) = mentions body.
Proof. now destruct body as [|[]| | | | | | |]. Qed.

Lemma code_reads_what_is_mentioned group it : forall towards bounds,
  In group (flat_map references_of (emit it towards bounds)) -> In (Reads group) (mentions it).
Proof.
  assert (none_when : forall condition it, references_of it = [] -> flat_map references_of (when condition it) = [])
    by (intros [|] ? none; cbn; now rewrite ?none).
  assert (none_in_fork : forall greedy exit, references_of (loop_fork greedy exit) = []) by now intros [|].
  induction it as [|[]| | | | | | |]; intros within bounds; cbn [emit mentions]; unfold loop_code;
    repeat (rewrite ?flat_map_app, ?none_in_fork, ?none_when by reflexivity; cbn [flat_map references_of app]);
    rewrite ?in_app_iff; cbn [In]; intuition eauto using in_map.
Qed.

Section Mentions.
Context `{Unicode}.

Lemma set_node_mentions rer cs invert : mentions (set_node rer cs invert) = [].
Proof. unfold set_node. destruct (_ || _); [reflexivity|]. now destruct (is_empty _), (has_string cs []). Qed.

(** What a node may mention, if [before] groups come before it. *)
Definition is_allowed (named : name -> list nat) (r : regex) (before : nat) (it : mention) : Prop :=
  match it with
  | Writes group => before < group <= before + count_left_capturing_parens_within r
  | Reads group => In group (referred named r)
  end.

(** The statement fits a disjunction too, by computation. *)
Lemma allowed_in_either_part named r1 r2 before it :
  is_allowed named r1 before it \/ is_allowed named r2 (before + count_left_capturing_parens_within r1) it ->
  is_allowed named (Sequence r1 r2) before it.
Proof.
  unfold is_allowed, count_left_capturing_parens_within.
  destruct it; cbn; rewrite ?app_length, ?in_app_iff; [lia | easy].
Qed.

Theorem lowered_mentions named all r : forall is_last before open rer towards it,
  In it (mentions (lower_node named all r is_last before open rer towards)) -> is_allowed named r before it.
Proof.
  induction r as [|r1 IH1 r2 IH2|r1 IH1 r2 IH2| |inner negated body IH|body IH prefix greedy|label body IH
    |add remove body IH|n|label| |ch|class negated|negated contents]; intros is_last before open rer within it;
      cbn [lower_node];
    try easy.
  - rewrite meeting_if_mentions. intros [listed|listed]%in_app_or; apply allowed_in_either_part; eauto.
  - intros listed. apply allowed_in_either_part.
    destruct r1, within; eauto; apply in_app_or in listed as [listed|listed]; eauto.
  - rewrite look_node_mentions. apply IH.
  - intros listed%loop_node_mentions. destruct (_ && _); [|now apply IH in listed].
    apply in_app_or in listed as [listed|listed%IH]; [|exact listed]. rewrite meeting_if_mentions in listed.
    apply in_map_iff in listed as (group & <- & range%in_seq). cbn. unfold count_left_capturing_parens_within in *.
    cbn in *. lia.
  - cbn [mentions]. rewrite !in_app_iff. unfold is_allowed, count_left_capturing_parens_within in *.
    intros [[<-|[]]|[listed%IH|[<-|[]]]]; try destruct it; cbn; auto; lia.
  - destruct (update_modifiers _ _ _); [apply IH | easy].
  - unfold reference_node. destruct (is_to_open_group _ _); [easy | intros [<-|[]]; now left].
  - unfold reference_node. destruct (is_to_open_group _ _); [easy | now intros (group & <- & listed)%in_map_iff].
  - unfold character_node. now destruct (_ && _).
  - destruct (character_class_escape _ _ _); cbn [node_of]; now rewrite ?set_node_mentions.
  - destruct (compile_character_class _ _ _); cbn [node_of]; now rewrite ?set_node_mentions.
Qed.

Theorem routes_keep_other_registers text register it : ~ In (Writes (group_of register)) (mentions it) ->
  forall towards x y, In y (routes text it towards x) -> value (snd y) register = value (snd x) register.
Proof.
  induction it as [|probe|note| |first IH1 second IH2|first IH1 second IH2|inner negated body IH|greedy body IH
    |min max greedy body IH]; cbn [mentions routes]; rewrite ?in_app_iff; intros unmentioned towards x z;
      try now intros [<-|[]].
  - now intros (position & <- & _)%in_map_iff.
  - intros [<-|[]]. cbn [snd]. rewrite value_after_note.
    destruct note as [g|g|first count], register as [h|h]; cbn in unmentioned;
      try reflexivity; try (destruct (Nat.eqb_spec h g); [subst; tauto | reflexivity]).
    destruct (Nat.leb_spec first h), (Nat.ltb_spec h (first + count)); try reflexivity.
    contradict unmentioned. apply in_map, in_seq. lia.
  - intros (y & to_y & to_z)%in_flat_map. rewrite (IH2 ltac:(tauto) _ _ _ to_z). apply (IH1 ltac:(tauto) _ _ _ to_y).
  - intros [reached|reached]%in_app_or; revert reached; [apply IH1 | apply IH2]; tauto.
  - specialize (IH unmentioned inner x).
    destruct (routes text body inner x) as [|y rest], negated; try easy; intros [<-|[]]; cbn in *; auto.
  - destruct greedy; cbn; rewrite ?in_app_iff, in_pass; cbn; intuition (subst; eauto).
  - unfold looping. generalize (fuel_at text min towards x) as fuel. intros fuel. revert min max x.
    induction fuel as [|fuel IH_fuel]; intros min max x; [easy|].
    intros [[-> _]|(y & [first _]%in_pass & rest%IH_fuel)]%in_loop_level; [reflexivity | rewrite rest; eauto].
Qed.

Theorem bytecode_reads_referred_groups pattern rer :
  incl (referred_in (bytecode pattern rer)) (referred (names_in pattern) pattern).
Proof.
  intros group listed%nodup_In. unfold bytecode in listed. rewrite flat_map_app, app_nil_r in listed.
  now apply code_reads_what_is_mentioned, lowered_mentions in listed.
Qed.

End Mentions.
