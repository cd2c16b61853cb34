package dev.ductus.it;

class Tika4RoutingTest extends RoutingContract implements Tika4 {}
