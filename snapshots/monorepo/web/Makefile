NAME := shop-web
include ../common.mk
