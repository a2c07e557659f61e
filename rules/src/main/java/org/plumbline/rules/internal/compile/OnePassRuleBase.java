package org.plumbline.rules.internal.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.drools.base.definitions.InternalKnowledgePackage;
import org.drools.core.common.InternalWorkingMemory;
import org.drools.core.impl.KnowledgeBaseImpl;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.definition.rule.Rule;
import org.kie.internal.conf.CompositeBaseConfiguration;

/**
 * A rule base that takes in the rules of all its packages at once. Drools 10.2 divides its network
 * into segments after the first package, and splits them for each later rule. A split can silence a
 * rule that shares conditions with another (apache/incubator-kie issues 7109 and 7115).
 */
public final class OnePassRuleBase extends KnowledgeBaseImpl {
  private final List<Rule> waiting = new ArrayList<>();

  public OnePassRuleBase(KieBaseConfiguration settings) {
    super(UUID.randomUUID().toString(), (CompositeBaseConfiguration) settings);
  }

  @Override
  public void kBaseInternal_addPackages(
      Collection<InternalKnowledgePackage> packages, Collection<InternalWorkingMemory> sessions) {
    super.kBaseInternal_addPackages(packages, sessions);
    super.kBaseInternal_addRules(waiting, sessions);
    waiting.clear();
  }

  @Override
  public void kBaseInternal_addRules(
      Collection<? extends Rule> rules, Collection<InternalWorkingMemory> sessions) {
    waiting.addAll(rules);
  }
}
