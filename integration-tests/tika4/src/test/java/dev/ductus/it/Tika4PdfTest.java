package dev.ductus.it;

class Tika4PdfTest extends PdfContract implements Tika4 {}
