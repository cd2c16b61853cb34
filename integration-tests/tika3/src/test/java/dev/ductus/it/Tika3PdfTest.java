package dev.ductus.it;

class Tika3PdfTest extends PdfContract implements Tika3 {}
